// What a text field needs: caret movement by grapheme cluster and by word.
#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

using Offsets = std::vector<std::size_t>;

Paragraph field_with(const std::string& text) {
  return must(shared_engine().fonts().layout(text, {.white_space = WhiteSpace::pre_wrap}));
}

/// Where the caret stops, until it moves no more.
Offsets stops(const Paragraph& text, std::size_t (Paragraph::*step)(std::size_t) const, std::size_t from) {
  Offsets found;
  for (std::size_t next = 0; (next = (text.*step)(from)) != from; from = next) found.push_back(next);
  return found;
}

}  // namespace

TEST_CASE("the caret steps over whole grapheme clusters") {
  // An accented letter of 3 bytes, a flag of 8, an emoji sequence of 11, and CR LF.
  const Paragraph text = field_with("ae\u0301🇫🇷👩\u200d🚀\r\nb");
  CHECK(stops(text, &Paragraph::next_grapheme, 0) == Offsets{1, 4, 12, 23, 25, 26});
  CHECK(stops(text, &Paragraph::previous_grapheme, 26) == Offsets{25, 23, 12, 4, 1, 0});
  CHECK(text.next_grapheme(6) == 12);
  CHECK(text.previous_grapheme(6) == 4);
  CHECK(text.next_grapheme(999) == 26);
  CHECK(stops(must(shared_engine().fonts().layout("a   b")), &Paragraph::next_grapheme, 0) ==
        Offsets{1, 4, 5});
}

TEST_CASE("the caret steps by words, past spaces and punctuation") {
  const Paragraph text = field_with("It's 3.5,  café!");
  CHECK(stops(text, &Paragraph::next_word, 0) == Offsets{4, 8, 16, 17});
  CHECK(stops(text, &Paragraph::previous_word, 17) == Offsets{11, 5, 0});
  CHECK(text.word_at(2) == TextRange{0, 4});
  CHECK(text.word_at(9) == TextRange{9, 11});
  CHECK(text.word_at(17) == TextRange{16, 17});
  // Thai for "eat rice": two words of three and four characters, with no space between.
  CHECK(stops(field_with("กินข้าว"), &Paragraph::next_word, 0) == Offsets{9, 21});
}

TEST_CASE("the caret stays put in an empty paragraph") {
  const Paragraph text = field_with("");
  CHECK(text.next_grapheme(0) + text.previous_grapheme(0) + text.next_word(0) + text.previous_word(0) == 0);
  CHECK(text.word_at(0) == TextRange{});
}
