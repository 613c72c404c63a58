#pragma once

#include <span>

#include "core/alignment.hpp"
#include "core/box_model.hpp"

namespace smalti::layout {

/// What a flex container is to its items.
struct FlexFrame {
  FlexFrame(const LayoutBox& box, const ContainingBlock& content_box);

  bool is_row() const { return main.axis == Axis::x; }

  AlignmentAxis main, cross;
  bool wraps;
  ContainingBlock content_box;
};

/// Sizes are of the border box.
struct FlexItem {
  /// Finds the flex base size and the hypothetical main size (9.2, step 3).
  FlexItem(Context& context, LayoutBox& box, const FlexFrame& frame);

  /// The automatic minimum size (4.5) costs a measurement, so it is left out of `limits` for as long as it
  /// cannot matter, which is until the item shrinks.
  void apply_automatic_minimum(const FlexFrame& frame);
  /// Its cross size if it is stretched across a line of this size (9.4, step 11).
  Px stretched_size(const FlexFrame& frame, Px line_size);

  BoxModel model;
  /// `align-self`.
  Alignment alignment;
  bool stretches = false, has_definite_basis = false, lacks_automatic_minimum = false, is_frozen = false;
  Px base_size = 0, hypothetical_size = 0, main_size = 0, cross_size = 0;
  /// In the main axis.
  MinMax limits;
  /// The sums of the margins.
  Px main_margins = 0, cross_margins = 0;
  /// For an item that is aligned by a baseline, from the start of its margin box to that.
  MaybePx baseline;
  /// The latest layout of it.
  Fragment* fragment = nullptr;
  /// Of its border box, in the container's.
  Point corner;

 private:
  Px content_height();
};

/// Sets the `main_size` of each item of a line (9.7). `space` is the main size less the gaps.
void resolve_flexible_lengths(std::span<FlexItem> line, const FlexFrame& frame, Px space);

}  // namespace smalti::layout
