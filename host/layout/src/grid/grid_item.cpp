#include "grid/grid_item.hpp"

namespace smalti::layout {

Alignment GridItem::alignment(Axis axis) const {
  return auto_margin_offset(*box, {axis}, 0) ? Alignment::start : self_alignment(*box, axis);
}

// `normal` stretches only a box that has no aspect ratio and no natural size (6.2). But in Chromium a ratio
// still carries the height of the area over to the columns.
BoxModel GridItem::model(Context& context, bool for_columns) const {
  BoxModel model(context, *box, area_size);
  const Alignment::Kind kind = alignment(Axis::y).kind;
  const bool stretches =
      kind == Alignment::stretch || (kind == Alignment::normal && (box->ratio == 0 || for_columns) &&
                                     box->kind != LayoutBox::Kind::replaced);
  if (area_size.y && stretches && box->style->height.kind == Dimension::automatic)
    model.set_height(HeightFrom::parent, model.height_limits().clamp(*model.height_of(Dimension::stretch)));
  return model;
}

Px GridItem::used_width(const BoxModel& model) const {
  const Alignment::Kind kind = alignment(Axis::x).kind;
  const bool is_fitted = box->kind == LayoutBox::Kind::replaced || box->ratio > 0;
  if (kind == Alignment::normal) return model.used_width(is_fitted ? AutoWidth::fill : AutoWidth::stretch);
  return model.used_width(kind == Alignment::stretch ? AutoWidth::stretch : AutoWidth::fit_content);
}

const MinMax& GridItem::contributions_to(Context& context, Axis axis) {
  if (contributions) return *contributions;
  const BoxModel sized = model(context, axis == Axis::x);
  if (axis == Axis::x) return contributions.emplace(sized.contributions() + sum(sized.margin, axis));
  const Px height = sized.lay_out(Query::size, used_width(sized)).height;
  return contributions.emplace(MinMax{} + (height + sum(sized.margin, axis) + baseline_shim));
}

MaybePx GridItem::least_size(Context& context, Axis axis) const {
  const Dimension& size = size_in(*box->style, axis);
  const bool behaves_as_auto = size.kind == Dimension::automatic || size.kind == Dimension::stretch ||
                               (size.kind == Dimension::fixed && size.length.has_percent());
  if (!behaves_as_auto) return std::nullopt;
  const BoxModel sized = model(context);
  if (axis == Axis::x) return sized.width_limits().min + sum(sized.margin, axis);
  const Dimension::Kind least = box->style->min_height.kind;
  if (least >= Dimension::min_content && least <= Dimension::fit_content) return std::nullopt;
  return sized.height_limits().min + sum(sized.margin, axis) + baseline_shim;
}

}  // namespace smalti::layout
