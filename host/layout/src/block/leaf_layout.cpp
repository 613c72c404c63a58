#include "block/block_layout.hpp"
#include "core/box_model.hpp"

namespace smalti::layout {
namespace {

/// The default sizing algorithm, with no specified size (CSS Images 3, 4.3.1).
Size default_size(const LayoutBox& box) {
  const NaturalSize& natural = *box.natural_size;
  const double width =
      natural.width.value_or(natural.height && box.ratio > 0 ? *natural.height * box.ratio : 300);
  return {std::max(0.0, to_units(width)), std::max(0.0, to_units(natural.height.value_or(150)))};
}

void lay_out_replaced(const BoxModel& model, const Constraints& in, Layout& out) {
  const Size size = default_size(model.box());
  if (in.query == Query::widths) return set_widths(out, model, {size.width, size.width});
  const bool has_ratio = model.box().ratio > 0;
  set_size(out, model, in.width,
           has_ratio ? model.height_from_ratio(in.width) - sum(model.frame, Axis::y) : size.height);
}

void lay_out_measured(const BoxModel& model, const Constraints& in, Layout& out) {
  const MeasureFunction& measure = *model.box().element->measure;
  const ContainingBlock inner = model.content_box(in.query == Query::widths ? MaybePx() : in.width);
  const auto extent = [](double size) { return std::max(0.0, ceil_to_units(size)); };
  out.depends_on_height = true;
  if (in.query == Query::widths) {
    return set_widths(
        out, model,
        {extent(measure({0, inner.y}).size.width), extent(measure({unlimited, inner.y}).size.width)});
  }
  const Measurement measured = measure({*inner.x, inner.y});
  set_size(out, model, in.width, extent(measured.size.height));
  if (measured.baseline)
    out.first_baseline = out.last_baseline = out.inline_baseline =
        model.frame.top + to_units(*measured.baseline);
}

}  // namespace

void lay_out_leaf(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  const BoxModel model(context, box, in);
  if (box.kind == LayoutBox::Kind::replaced) {
    lay_out_replaced(model, in, out);
  } else {
    lay_out_measured(model, in, out);
  }
  if (in.query != Query::widths) add_absolute_children(box, out);
}

}  // namespace smalti::layout
