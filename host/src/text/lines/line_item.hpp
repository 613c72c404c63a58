#pragma once

#include <list>

#include "text/shaping.hpp"

namespace smalti::detail {

/// One of the things that stand side by side on a line.
struct LineItem {
  /// A placeholder has no width. It keeps the place of an anchor, or of a span that has nothing else on the
  /// line. An `isolate` marks an end of a bidi isolate, until the line is reordered. The edges are those of a
  /// span's fragment, and have no width where the span is split.
  enum class Kind : std::uint8_t {
    text,
    hyphen,
    ellipsis,
    atomic,
    placeholder,
    isolate,
    left_edge,
    right_edge
  };

  Kind kind = Kind::text;
  std::uint8_t level = 0;
  /// For an edge: whether the span really ends here.
  bool is_outer = false;
  std::uint32_t node = 0;
  /// For text: a range of `shaped`.
  std::uint32_t begin = 0, end = 0;
  const ShapedItem* shaped = nullptr;
  double width = 0, x = 0, baseline = 0;
  std::uint32_t line = 0;

  bool has_glyphs() const { return kind <= Kind::ellipsis; }
  bool right_to_left() const { return level % 2 == 1; }
};

/// What lines change in shaped text, which paragraphs share: justification, tabs, and items shaped again.
class ShapingEdits {
 public:
  explicit ShapingEdits(const ShapedContent& text) : advances_(text.advances) {}
  ShapingEdits(const ShapingEdits&) = delete;
  ShapingEdits& operator=(const ShapingEdits&) = delete;

  double width_of(std::uint32_t begin, std::uint32_t end) const {
    double width = 0;
    for (; begin < end; ++begin) width += advances_[begin];
    return width;
  }
  /// Copies them on first use.
  std::span<float> edit_advances() {
    if (own_advances_.empty()) {
      own_advances_.assign(advances_.begin(), advances_.end());
      advances_ = own_advances_;
    }
    return own_advances_;
  }
  /// The reference lasts as long as this object.
  ShapedItem& keep(const ShapedItem& item) { return reshaped_.emplace_back(item); }

 private:
  std::span<const float> advances_;
  std::vector<float> own_advances_;
  std::list<ShapedItem> reshaped_;
};

}  // namespace smalti::detail
