// Reads SVG path data.
#include <smalti/path.hpp>

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace smalti {
namespace {

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

class PathParser {
 public:
  explicit PathParser(std::string_view text) : text_(text) {}

  Result<Path> parse() {
    for (skip_spaces(); at_ < text_.size() && expected_.empty(); skip_spaces()) read_command();
    if (!expected_.empty()) {
      return failure(ErrorCode::invalid_argument,
                     fmt::format("bad path data at offset {}: expected {}", at_, expected_));
    }
    return path_.build();
  }

 private:
  char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }

  void skip_spaces() {
    while (at_ < text_.size() && std::string_view(" \t\r\n\f").find(text_[at_]) != std::string_view::npos)
      ++at_;
  }

  void skip_separator() {
    skip_spaces();
    if (peek() == ',') ++at_;
    skip_spaces();
  }

  bool at_number() const { return is_digit(peek()) || peek() == '-' || peek() == '+' || peek() == '.'; }

  /// Keeps the first mistake, and the offset at which it was found.
  void expect(std::string_view what) {
    if (expected_.empty()) expected_ = what;
  }

  double number() {
    if (!expected_.empty()) return 0;
    double value = 0;
    const char* first = text_.data() + at_ + (peek() == '+' ? 1 : 0);
    const auto [end, error] = std::from_chars(first, text_.data() + text_.size(), value);
    if (!at_number() || error != std::errc() || !std::isfinite(value)) {
      expect("a number");
      return 0;
    }
    at_ = static_cast<std::size_t>(end - text_.data());
    skip_separator();
    return value;
  }

  /// An arc's flags are one digit each, and need nothing between them.
  bool flag() {
    if (peek() != '0' && peek() != '1') expect("0 or 1");
    if (!expected_.empty()) return false;
    const bool value = text_[at_++] == '1';
    skip_separator();
    return value;
  }

  Point point(Point base) { return base + Point{number(), number()}; }

  void read_command() {
    const bool relative = peek() >= 'a';
    char command = relative ? static_cast<char>(peek() - 'a' + 'A') : peek();
    if (previous_ == 0 && command != 'M') return expect("M or m");
    if (std::string_view("MLHVCSQTAZ").find(command) == std::string_view::npos) return expect("a command");
    ++at_;
    skip_spaces();
    do {
      read_segment(command, relative ? path_.current_point() : Point{});
      previous_ = command;
      if (command == 'M') command = 'L';
    } while (command != 'Z' && expected_.empty() && at_number());
  }

  /// The first control point of S or T, which mirrors the last one of a curve of the same kind.
  Point mirrored_control(char full, char smooth) const {
    const Point current = path_.current_point();
    return previous_ == full || previous_ == smooth ? current * 2 - control_ : current;
  }

  void read_segment(char command, Point base) {
    switch (command) {
      case 'M': path_.move_to(point(base)); break;
      case 'L': path_.line_to(point(base)); break;
      case 'H': path_.line_to({base.x + number(), path_.current_point().y}); break;
      case 'V': path_.line_to({path_.current_point().x, base.y + number()}); break;
      case 'C':
      case 'S': {
        const Point first = command == 'C' ? point(base) : mirrored_control('C', 'S');
        control_ = point(base);
        path_.cubic_to(first, control_, point(base));
        break;
      }
      case 'Q':
      case 'T':
        control_ = command == 'Q' ? point(base) : mirrored_control('Q', 'T');
        path_.quad_to(control_, point(base));
        break;
      case 'A': {
        const Size radii{number(), number()};
        const double rotation = number();
        const bool large = flag();
        const bool clockwise = flag();
        path_.arc_to(radii, rotation, large, clockwise, point(base));
        break;
      }
      default: path_.close();
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::string_view expected_;
  PathBuilder path_;
  char previous_ = 0;
  Point control_;
};

}  // namespace

Result<Path> Path::parse(std::string_view svg_data) {
  return PathParser(svg_data).parse();
}

}  // namespace smalti
