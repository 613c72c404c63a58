#include "flex/flex_item.hpp"

#include <cmath>

namespace smalti::layout {

FlexFrame::FlexFrame(const LayoutBox& box, const ContainingBlock& content_box)
    : wraps(box.style->flex_wrap != FlexWrap::nowrap), content_box(content_box) {
  const FlexDirection direction = box.style->flex_direction;
  main = {direction <= FlexDirection::row_reverse ? Axis::x : Axis::y, box.right_to_left,
          direction == FlexDirection::row_reverse || direction == FlexDirection::column_reverse};
  cross = {other(main.axis), box.right_to_left, box.style->flex_wrap == FlexWrap::wrap_reverse};
}

FlexItem::FlexItem(Context& context, LayoutBox& box, const FlexFrame& frame)
    : model(context, box, frame.content_box),
      alignment(self_alignment(box, Axis::y)),
      main_margins(sum(model.margin, frame.main.axis)),
      cross_margins(sum(model.margin, frame.cross.axis)) {
  const LayoutStyle& style = *box.style;
  const Dimension::Kind cross_kind = size_in(style, frame.cross.axis).kind;
  if (auto_margin_offset(box, frame.cross, 0) || (cross_kind == Dimension::stretch && is_baseline(alignment)))
    alignment = Alignment::start;
  stretches = cross_kind == Dimension::stretch ||
              (cross_kind == Dimension::automatic &&
               (alignment.kind == Alignment::normal || alignment.kind == Alignment::stretch));

  // In a single line of a definite size, a stretched item's cross size is definite too (9.8).
  const MaybePx line_size = frame.content_box[frame.cross.axis];
  const bool is_stretched_now = stretches && !frame.wraps && line_size;
  if (!frame.is_row()) {
    cross_size = model.used_width(is_stretched_now ? AutoWidth::stretch : AutoWidth::fit_content);
  } else if (is_stretched_now) {
    model.set_height(HeightFrom::parent, stretched_size(frame, *line_size));
  }

  const Dimension& size = size_in(style, frame.main.axis);
  const Dimension& basis = style.flex_basis.kind == Dimension::automatic ? size : style.flex_basis;
  const MaybePx given = frame.is_row() ? model.width_of(basis) : model.height_of(basis);
  has_definite_basis = given && (basis.kind == Dimension::fixed || basis.kind == Dimension::stretch);
  if (frame.is_row()) {
    base_size = given ? *given : model.preferred_widths().max;
    limits = model.width_limits();
  } else {
    const auto preferred = [&] {
      return box.ratio > 0 ? model.height_from_ratio(cross_size) : content_height();
    };
    const auto is_of_content = [](const Dimension& limit) {
      return limit.kind >= Dimension::min_content && limit.kind <= Dimension::fit_content;
    };
    base_size = given ? *given : preferred();
    const bool needs_content =
        box.has_size_limits && (is_of_content(style.min_height) || is_of_content(style.max_height));
    limits = model.height_limits(needs_content ? MaybePx(preferred()) : std::nullopt);
    if (box.kind == LayoutBox::Kind::table) limits.min = std::max(limits.min, content_height());
  }

  lacks_automatic_minimum =
      min_size_in(style, frame.main.axis).kind == Dimension::automatic && !box.is_scroll_container;
  // The minimum is at most the specified size, and without a ratio at most the content's size.
  const bool is_above_minimum = given ? &basis == &size : box.ratio == 0;
  if (!is_above_minimum) apply_automatic_minimum(frame);
  hypothetical_size = limits.clamp(base_size);
}

Px FlexItem::content_height() {
  model.set_height(HeightFrom::content);
  fragment = &model.lay_out(Query::size, cross_size);
  model.set_height(HeightFrom::style);
  return fragment->content_height;
}

void FlexItem::apply_automatic_minimum(const FlexFrame& frame) {
  if (!std::exchange(lacks_automatic_minimum, false)) return;
  const LayoutBox& box = model.box();
  const bool counts_content = box.kind != LayoutBox::Kind::replaced || box.ratio == 0;
  Px content_suggestion = 0;
  if (counts_content) content_suggestion = frame.is_row() ? model.content_widths().min : content_height();
  if (box.ratio > 0) {
    content_suggestion = std::max(content_suggestion, frame.is_row() ? model.preferred_widths().min
                                                                     : model.height_from_ratio(cross_size));
  }
  const MaybePx specified =
      frame.is_row() ? model.width_of(box.style->width) : model.height_of(box.style->height);
  limits.min =
      std::max(limits.min, std::min({content_suggestion, specified.value_or(unlimited), limits.max}));
}

Px FlexItem::stretched_size(const FlexFrame& frame, Px line_size) {
  return (frame.is_row() ? model.height_limits() : model.width_limits()).clamp(line_size - cross_margins);
}

void resolve_flexible_lengths(std::span<FlexItem> line, const FlexFrame& frame, Px space) {
  // 1. Determine the used flex factor.
  Px hypothetical_total = 0;
  for (const FlexItem& item : line) hypothetical_total += item.hypothetical_size + item.main_margins;
  const bool grows = hypothetical_total < space;
  const auto factor_of = [grows](const FlexItem& item) {
    const double factor = grows ? item.model.style().flex_grow : item.model.style().flex_shrink;
    return factor > 0 ? std::min(factor, 1e30) : 0;
  };
  const auto weight_of = [&](const FlexItem& item) {
    return grows ? factor_of(item)
                 : factor_of(item) * (item.base_size - sum(item.model.frame, frame.main.axis));
  };
  const auto free_space = [&] {
    Px rest = space;
    for (const FlexItem& item : line)
      rest -= (item.is_frozen ? item.main_size : item.base_size) + item.main_margins;
    return rest;
  };

  // 2 and 3. Size inflexible items.
  for (FlexItem& item : line) {
    item.main_size = item.hypothetical_size;
    item.is_frozen =
        hypothetical_total == space || factor_of(item) == 0 ||
        (grows ? item.base_size > item.hypothetical_size : item.base_size < item.hypothetical_size);
    if (!grows && !item.is_frozen) item.apply_automatic_minimum(frame);
  }
  // 4. Calculate the initial free space.
  const Px initial_space = free_space();

  // 5. Loop. Each round freezes at least one item.
  while (!std::ranges::all_of(line, &FlexItem::is_frozen)) {
    double factors = 0, weights = 0;
    for (const FlexItem& item : line) {
      if (item.is_frozen) continue;
      factors += factor_of(item);
      weights += weight_of(item);
    }
    Px remaining = free_space();
    if (factors < 1 && std::abs(initial_space * factors) < std::abs(remaining))
      remaining = to_units(initial_space * factors);
    if (grows != (remaining > 0)) remaining = 0;

    // Each share is of what the earlier ones left, so that rounding loses nothing.
    Px violation = 0;
    for (FlexItem& item : line) {
      if (item.is_frozen) continue;
      const double weight = weight_of(item);
      const Px share = weight > 0 ? to_units(remaining * weight / std::max(weights, weight)) : 0;
      remaining -= share;
      weights -= weight;
      item.main_size = item.base_size + share;
      violation += item.limits.clamp(item.main_size) - item.main_size;
    }
    for (FlexItem& item : line) {
      if (item.is_frozen) continue;
      const Px target = std::exchange(item.main_size, item.limits.clamp(item.main_size));
      item.is_frozen = violation == 0 || (violation > 0 ? item.main_size > target : item.main_size < target);
    }
  }
}

}  // namespace smalti::layout
