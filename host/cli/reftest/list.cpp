#include "reftest/list.hpp"

#include <fmt/format.h>

#include <charconv>

#include "console.hpp"

namespace smalti::cli {
namespace {

constexpr std::string_view spaces = " \t\r";

/// Splits at spaces, except inside parentheses. A word that starts with '#' starts a comment.
std::vector<std::string_view> split_words(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::size_t start = line.find_first_not_of(spaces); start != line.npos && line[start] != '#';) {
    std::size_t end = start;
    for (int depth = 0; end < line.size() && (depth > 0 || spaces.find(line[end]) == spaces.npos); ++end)
      depth += line[end] == '(' ? 1 : line[end] == ')' ? -1 : 0;
    words.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(spaces, end);
  }
  return words;
}

/// Consumes a number and the terminator that must follow it.
template <class Number>
bool take_number(std::string_view& text, Number& number, char terminator) {
  const auto skip_spaces = [&text] {
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  };
  skip_spaces();
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  skip_spaces();
  if (problem != std::errc() || !text.starts_with(terminator)) return false;
  text.remove_prefix(1);
  return true;
}

class ListReader {
 public:
  explicit ListReader(const Engine& engine) : engine_(engine) {}

  Result<> read(std::string_view text, const std::string& name, const std::filesystem::path& folder) {
    if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      const std::string place = fmt::format("{}:{}", name, number);
      if (const Result<> taken = read_line(split_words(line), place, folder); !taken)
        return failure(taken.error().code, fmt::format("{}: {}", place, taken.error().message));
    }
    return {};
  }

  std::vector<Reftest> take_tests() { return std::move(tests_); }

 private:
  static Result<> syntax_error(std::string message) {
    return failure(ErrorCode::invalid_argument, std::move(message));
  }

  Result<> read_line(std::span<const std::string_view> words, const std::string& place,
                     const std::filesystem::path& folder) {
    SMALTI_TRY(engine_.limits().check(&Limits::nodes, ++lines_, "the number of lines so far"));
    if (words.empty()) return {};
    Reftest test;
    for (; !words.empty() && words[0].ends_with(')'); words = words.subspan(1))
      SMALTI_TRY(read_option(words[0], place, test));
    if (words.size() == 2 && words[0] == "include") return include((folder / words[1]).lexically_normal());
    if (words.size() != 3 || (words[0] != "==" && words[0] != "!="))
      return syntax_error("expected '== TEST REFERENCE', '!= TEST REFERENCE' or 'include LIST'");
    test.must_match = words[0] == "==";
    test.test = folder / words[1];
    test.reference = folder / words[2];
    tests_.push_back(std::move(test));
    return {};
  }

  Result<> read_option(std::string_view word, const std::string& place, Reftest& test) const {
    std::string_view rest = word.substr(word.find('(') + 1);
    if (word.starts_with("fuzzy(")) {
      if (take_number(rest, test.fuzzy_levels, ',') && take_number(rest, test.fuzzy_pixels, ')')) return {};
      return syntax_error(fmt::format("'{}' is not of the form fuzzy(LEVELS,PIXELS)", word));
    }
    if (word.starts_with("scale(")) {
      if (take_number(rest, test.scale, ')') && test.scale > 0) return {};
      return syntax_error(fmt::format("'{}' is not of the form scale(FACTOR)", word));
    }
    engine_.log(LogLevel::warning, "reftest", fmt::format("{}: the option '{}' is ignored", place, word));
    return {};
  }

  Result<> include(const std::filesystem::path& path) {
    if (std::ranges::find(open_, path) != open_.end())
      return syntax_error(fmt::format("{} includes itself", path.string()));
    SMALTI_TRY(engine_.limits().check(&Limits::nesting, open_.size() + 1, "the depth of includes"));
    const Result<Bytes> bytes = engine_.read_resource(path, &Limits::scene_bytes);
    SMALTI_TRY(bytes);
    open_.push_back(path);
    SMALTI_TRY(read(as_text(*bytes), path.string(), path.parent_path()));
    open_.pop_back();
    return {};
  }

  const Engine& engine_;
  std::vector<Reftest> tests_;
  std::vector<std::filesystem::path> open_;
  std::uint64_t lines_ = 0;
};

}  // namespace

Result<std::vector<Reftest>> read_reftest_list(const Engine& engine, const std::string& name) {
  const Result<Bytes> bytes = read_input(name, engine.limits(), &Limits::scene_bytes);
  SMALTI_TRY(bytes);
  ListReader reader(engine);
  SMALTI_TRY(
      reader.read(as_text(*bytes), input_display_name(name), std::filesystem::path(name).parent_path()));
  return reader.take_tests();
}

}  // namespace smalti::cli
