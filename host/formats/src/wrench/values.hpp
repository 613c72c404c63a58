// The values of a wrench scene. Each function throws a ReadError that names the place.
#pragma once

#include <smalti/effects.hpp>
#include <smalti/transform.hpp>

#include <initializer_list>

#include "data/data_tree.hpp"

namespace smalti::formats::wrench {

/// A mapping. As in wrench, the last duplicate key wins, and unused keys are ignored.
class Keys {
 public:
  explicit Keys(DataNode node) : node_(node), entries_(node.entries()) {}

  DataNode node() const { return node_; }
  /// Nothing if the key is absent or null.
  std::optional<DataNode> find(std::string_view key) const;
  DataNode operator[](std::string_view key) const;

  template <class T, class Reader>
  T get(std::string_view key, Reader read, T fallback) const {
    const std::optional<DataNode> value = find(key);
    return value ? T(read(*value)) : std::move(fallback);
  }
  double number(std::string_view key, double fallback = 0) const;
  bool flag(std::string_view key, bool fallback = false) const;
  /// The index of the key's value among the words, or 0 without the key.
  std::size_t choice(std::string_view key, std::initializer_list<std::string_view> words) const;

 private:
  DataNode node_;
  std::vector<DataEntry> entries_;
};

/// A piece of text such as `blur(2, 3)`, or a bare name.
struct Call {
  DataNode where;
  std::string_view name;
  std::vector<std::string_view> arguments;

  /// Takes the first call off the front of `text`.
  static Call take(DataNode where, std::string_view& text);

  void expect_arguments(std::size_t least, std::size_t most) const;
  double number(std::size_t index) const;
  double number(std::size_t index, double fallback) const;
  Point point(std::size_t index) const;
  Color color(std::size_t index) const;
};

std::size_t index_among(DataNode where, std::string_view word, std::initializer_list<std::string_view> words);
/// The entries of a list, or else the node itself.
std::vector<DataNode> one_or_many(DataNode value);

/// A list, or one string with spaces.
std::vector<double> read_numbers(DataNode value);
std::uint32_t whole_number(DataNode where, double value);
Point read_point(DataNode value);
Size read_size(DataNode value);
Rect read_rect(DataNode value);
Color read_color(DataNode value);
/// One colour, or a list of them.
std::vector<Color> read_colors(DataNode value);
Radii read_radii(DataNode value);

/// Only rotations use `origin`.
Transform read_transform(DataNode value, Point origin);
/// A distance, seen from `origin`, or a matrix.
Transform read_perspective(DataNode value, Point origin);

/// An item's `filters`. No blur is wider than `largest_sigma`.
std::vector<Filter> read_filters(const Keys& item, double largest_sigma);

}  // namespace smalti::formats::wrench
