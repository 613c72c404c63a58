#pragma once

#include "text/lines/line_context.hpp"

namespace smalti::detail {

/// Aligns the boxes of a line vertically, and so finds its height. It keeps its memory from line to line.
class LineBoxAligner {
 public:
  /// In device pixels.
  LineExtent align(const LineContext& context, const BrokenLine& line);
  /// For a node on the line that was last aligned: how far its baseline is below the line's, in device
  /// pixels.
  double baseline_shift(std::uint32_t node) const { return node == 0 ? 0 : boxes_[index_of(node)].shift; }

 private:
  struct AlignedBox {
    std::uint32_t node = 0;
    /// The box that it is aligned in: its parent, or for `top` and `bottom` the root of its aligned subtree.
    std::uint32_t container = 0;
    /// The nearest of itself and its ancestors that is the line, or is aligned to a top or a bottom.
    std::uint32_t subtree_root = 0;
    /// With its descendants. Unset while it has neither a strut nor anything inside.
    std::optional<LineExtent> extent;
    /// The heights of the tallest boxes that are aligned to its top and to its bottom.
    double top_height = 0, bottom_height = 0;
    /// Whether the first of those two in the text is the one at the bottom.
    bool bottom_first = false;
    double shift = 0;

    void include(const LineExtent& other);
  };

  std::size_t index_of(std::uint32_t node) const;
  std::uint32_t add_box(const LineContext& context, std::uint32_t node);
  void collect(const LineContext& context, const BrokenLine& line);
  void align_in_container(const ShapedContent& text, AlignedBox& box);
  static void make_room_at_edges(AlignedBox& box);

  /// In pre-order.
  std::vector<AlignedBox> boxes_;
};

/// Whether a line holds nothing that gives it a height (CSS 2 §9.4.2).
bool is_phantom(const PreparedText& text, const BrokenLine& line);

/// From the top of an atomic span's border box to its baseline.
double atomic_baseline(const LineContext& context, std::uint32_t node);

}  // namespace smalti::detail
