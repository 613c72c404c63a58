// Code in the manual is an excerpt of a file that the tests build, so it cannot go stale.
#include <algorithm>
#include <sstream>

#include "support/workspace.hpp"

namespace smalti::test {
namespace {

namespace fs = std::filesystem;

const fs::path source_root = SOURCE_ROOT;

/// Without indentation, and with a line break before each line and after the last.
std::string unindented_text(const fs::path& file) {
  const Bytes bytes = must(read_file(file));
  std::istringstream lines(std::string(bytes.begin(), bytes.end()));
  std::string text = "\n";
  for (std::string line; std::getline(lines, line);)
    text += line.erase(0, line.find_first_not_of(' ')) + '\n';
  return text;
}

/// What lies between each `open` and the next `close`.
std::vector<std::string> parts_between(const std::string& text, const std::string& open, const char* close) {
  std::vector<std::string> parts;
  for (std::size_t at = text.find(open); at != text.npos; at = text.find(open, at)) {
    at += open.size();
    parts.push_back(text.substr(at, text.find(close, at) - at));
  }
  return parts;
}

std::vector<fs::path> manual_pages() {
  std::vector<fs::path> pages{source_root / "README.md", source_root / "CONTRIBUTING.md"};
  for (const fs::path& file : fs::directory_iterator(source_root / "docs"))
    if (file.extension() == ".md") pages.push_back(file);
  return pages;
}

/// The name by which a link points at a heading.
std::string anchor_of(const std::string& heading) {
  std::string anchor;
  for (const unsigned char c : heading) {
    if (c == ' ' || c == '-' || std::isalnum(c))
      anchor += c == ' ' ? '-' : static_cast<char>(std::tolower(c));
  }
  return anchor;
}

}  // namespace

TEST_CASE("each piece of code in the manual comes from an example or a test") {
  std::string built;
  for (const char* folder : {"examples", "tests"}) {
    for (const fs::path& file : fs::recursive_directory_iterator(source_root / folder)) {
      const fs::path type = file.extension();
      if (type == ".c" || type == ".cpp" || type == ".hpp" || file.filename() == "CMakeLists.txt")
        built += unindented_text(file);
    }
  }
  int pieces = 0;
  for (const fs::path& page : manual_pages()) {
    for (const std::string language : {"c", "cpp", "cmake"}) {
      for (const std::string& code : parts_between(unindented_text(page), "\n```" + language + '\n', "```")) {
        CAPTURE(page, code);
        const bool is_excerpt = built.find('\n' + code) != built.npos;
        CHECK(is_excerpt);
        ++pieces;
      }
    }
  }
  CHECK(pieces >= 10);
}

TEST_CASE("each link in the manual leads to a file, and to a heading in it") {
  for (const fs::path& page : manual_pages()) {
    std::string prose = unindented_text(page);
    // A lambda looks like a link.
    for (const std::string& code : parts_between(prose, "\n```cpp\n", "```"))
      prose.erase(prose.find(code), code.size());
    for (const std::string& link : parts_between(prose, "](", ")")) {
      if (link.starts_with("https://")) continue;
      CAPTURE(page, link);
      const std::size_t hash = link.find('#');
      const fs::path target = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
      REQUIRE(fs::exists(target));
      if (hash == link.npos) continue;
      const std::vector<std::string> headings = parts_between(unindented_text(target), "# ", "\n");
      CHECK(std::ranges::count(headings, link.substr(hash + 1), anchor_of) > 0);
    }
  }
}

}  // namespace smalti::test
