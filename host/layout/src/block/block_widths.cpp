#include "block/block_layout.hpp"
#include "inline/floats.hpp"
#include "inline/inline_layout.hpp"

namespace smalti::layout {
namespace {

/// Floats stand side by side, and beside a box that avoids them, until something clears them.
MinMax widths_of_blocks(Context& context, const LayoutBox& box, const ContainingBlock& inner) {
  MinMax widths;
  Px left_floats = 0, right_floats = 0;
  for (LayoutBox* child : box.children) {
    if (child->is_absolute()) continue;
    const BoxModel model(context, *child, inner);
    const MinMax own = model.contributions();
    widths.min = std::max(widths.min, own.min + sum(model.margin, Axis::x));

    const FloatSides cleared = cleared_sides(*child->style, box.right_to_left);
    if (cleared == FloatSides::left || cleared == FloatSides::both) left_floats = 0;
    if (cleared == FloatSides::right || cleared == FloatSides::both) right_floats = 0;
    if (child->level == LayoutBox::Level::floating) {
      (floats_right(*child) ? right_floats : left_floats) +=
          std::max(0.0, own.max + sum(model.margin, Axis::x));
      widths.max = std::max(widths.max, left_floats + right_floats);
      continue;
    }
    if (child->shares_formatting_context()) left_floats = right_floats = 0;
    const auto inset = [](Px floats, Px margin) {
      return margin > 0 ? std::max(floats, margin) : floats + margin;
    };
    widths.max = std::max(widths.max, own.max + inset(left_floats, model.margin.left) +
                                          inset(right_floats, model.margin.right));
    left_floats = right_floats = 0;
  }
  return widths;
}

}  // namespace

void find_block_widths(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  const BoxModel model(context, box, in);
  const ContainingBlock inner = model.content_box(std::nullopt);
  set_widths(out, model,
             box.inline_content ? inline_widths(context, box, inner) : widths_of_blocks(context, box, inner));
}

}  // namespace smalti::layout
