#include "core/box_model.hpp"

namespace smalti::layout {
namespace {

bool is_content_keyword(const Dimension& dimension) {
  return dimension.kind != Dimension::automatic && dimension.kind != Dimension::fixed &&
         dimension.kind != Dimension::stretch;
}

bool is_percentage(const Dimension& dimension) {
  return dimension.kind == Dimension::fixed && dimension.length.has_percent();
}

}  // namespace

Insets used_padding(const LayoutBox& box, Px containing_width) {
  if (!box.has_percent_edges || (box.kind == LayoutBox::Kind::table && box.has_collapsed_borders))
    return box.padding;
  Insets padding;
  for (int side = 0; side < 4; ++side)
    padding[side] = std::max(0.0, resolve(box.edges->padding[side], containing_width));
  return padding;
}

Point text_corner(const LayoutBox& box, const Fragment& fragment) {
  const Insets padding = used_padding(box, fragment.constraints.containing_block.x.value_or(0));
  return fragment.text->offset + Point{box.border.left + padding.left, box.border.top + padding.top};
}

Point relative_offset(const LayoutBox& box, const ContainingBlock& containing_block) {
  if (box.style->position != Box::Position::relative) return {};
  const auto offset = [&](Axis axis) {
    const bool flipped = axis == Axis::x && box.parent != nullptr && box.parent->right_to_left;
    const auto inset = [&](const std::optional<Length>& length) {
      return length ? resolve_if_definite(*length, containing_block[axis]) : std::nullopt;
    };
    const MaybePx start = inset(start_side(box.style->inset, axis, flipped));
    const Px forwards = start ? *start : -inset(end_side(box.style->inset, axis, flipped)).value_or(0);
    return flipped ? -forwards : forwards;
  };
  return {offset(Axis::x), offset(Axis::y)};
}

Px alignment_baseline(const LayoutBox& box, const Fragment& fragment, bool last) {
  const Px baseline = (last ? fragment.last_baseline : fragment.first_baseline).value_or(fragment.height);
  return box.is_scroll_container ? MinMax{0, fragment.height}.clamp(baseline) : baseline;
}

void BoxModel::resolve_percent_edges() {
  const Px whole = containing_block.x.value_or(0);
  const Insets padding = used_padding(*box_, whole);
  for (int side = 0; side < 4; ++side) {
    frame[side] = box_->border[side] + padding[side];
    if (const auto& length = style().margin[side]; length && box_->level != LayoutBox::Level::cell)
      margin[side] = resolve(*length, whole);
  }
}

MaybePx BoxModel::stretch_size(Axis axis) const {
  if (!available[axis]) return std::nullopt;
  return std::max(*available[axis] - sum(margin, axis), sum(frame, axis));
}

MaybePx BoxModel::length_of(const Dimension& dimension, Axis axis) const {
  if (dimension.kind == Dimension::stretch) return stretch_size(axis);
  const MaybePx size = resolve_if_definite(dimension.length, containing_block[axis]);
  if (!size) return std::nullopt;
  if (style().box_sizing == BoxSizing::border_box) return std::max(*size, sum(frame, axis));
  return std::max(*size, 0.0) + sum(frame, axis);
}

MaybePx BoxModel::width_of(const Dimension& dimension) const {
  switch (dimension.kind) {
    case Dimension::automatic: return std::nullopt;
    case Dimension::min_content: return preferred_widths().min;
    case Dimension::max_content:
    case Dimension::content: return preferred_widths().max;
    case Dimension::fit_content:
      return available.x ? MaybePx(preferred_widths().clamp(*stretch_size(Axis::x))) : std::nullopt;
    default: return length_of(dimension, Axis::x);
  }
}

MaybePx BoxModel::height_of(const Dimension& dimension, MaybePx content) const {
  if (dimension.kind == Dimension::automatic) return std::nullopt;
  return is_content_keyword(dimension) ? content : length_of(dimension, Axis::y);
}

MinMax BoxModel::width_limits() const {
  MinMax limits{sum(frame, Axis::x), unlimited};
  if (box_->has_size_limits) {
    // A percentage in a minimum counts as zero while it is cyclic (CSS Sizing 3, 5.2.1).
    const Dimension& least = style().min_width;
    const bool is_cyclic = !containing_block.x && is_percentage(least);
    limits = {width_of(is_cyclic ? Dimension(least.length.of(0)) : least).value_or(limits.min),
              width_of(style().max_width).value_or(unlimited)};
  }
  if (box_->kind == LayoutBox::Kind::table) limits.min = std::max(limits.min, content_widths().min);
  return limits;
}

MinMax BoxModel::height_limits(MaybePx content) const {
  if (!box_->has_size_limits) return {sum(frame, Axis::y), unlimited};
  const Dimension& least = style().min_height;
  const bool is_cyclic = !containing_block.y && is_percentage(least);
  return {height_of(is_cyclic ? Dimension(least.length.of(0)) : least, content).value_or(sum(frame, Axis::y)),
          height_of(style().max_height, content).value_or(unlimited)};
}

bool BoxModel::ratio_is_of_content_box() const {
  const AspectRatio& given = style().aspect_ratio;
  return style().box_sizing == BoxSizing::content_box || given.prefer_natural || !(given.ratio > 0);
}

Px BoxModel::width_from_ratio(Px height) const {
  const Px across = sum(frame, Axis::x);
  if (ratio_is_of_content_box()) return to_units((height - sum(frame, Axis::y)) * box_->ratio) + across;
  return std::max(to_units(height * box_->ratio), across);
}

Px BoxModel::height_from_ratio(Px width) const {
  const Px down = sum(frame, Axis::y);
  if (ratio_is_of_content_box()) return to_units((width - sum(frame, Axis::x)) / box_->ratio) + down;
  return std::max(to_units(width / box_->ratio), down);
}

MinMax BoxModel::transferred_width_limits() const {
  if (box_->ratio == 0) return {0, unlimited};
  const MinMax heights = height_limits();
  return {heights.min > 0 ? width_from_ratio(heights.min) : 0,
          heights.max < unlimited ? width_from_ratio(std::max(heights.min, heights.max)) : unlimited};
}

MinMax BoxModel::content_widths() const {
  const NaturalSize& natural = *box_->natural_size;
  // With only a ratio, replaced content fills the available width (CSS 2, 10.3.2).
  if (box_->kind == LayoutBox::Kind::replaced && box_->ratio > 0 && !natural.width && !natural.height) {
    const Px width =
        stretch_size(Axis::x).value_or(sum(frame, Axis::x) + (is_percentage(style().width) ? 300 : 0));
    return {width, width};
  }
  return context_->lay_out(*box_, constraints(Query::widths, 0)).widths();
}

MinMax BoxModel::preferred_widths() const {
  if (box_->ratio == 0) return content_widths();
  if (const MaybePx height = specified_height()) return MinMax{} + width_from_ratio(*height);
  const MinMax content = content_widths(), limits = transferred_width_limits();
  return {limits.clamp(content.min), limits.clamp(content.max)};
}

MinMax BoxModel::contributions() const {
  const bool is_replaced = box_->kind == LayoutBox::Kind::replaced;
  const MaybePx specified = width_of(style().width);
  MinMax widths = specified ? MinMax{} + *specified : preferred_widths();
  // Compressible replaced elements (CSS Sizing 3, 5.2.2).
  if ((is_replaced || box_->role == Element::Role::text_field) && !containing_block.x &&
      (is_percentage(style().width) || is_percentage(style().max_width))) {
    widths.min = 0;
  }
  MinMax limits = width_limits();
  if (!specified && !is_replaced && box_->ratio > 0 && specified_height() && !box_->is_scroll_container &&
      style().min_width.kind == Dimension::automatic) {
    limits.min = std::min(content_widths().min, limits.max);
  }
  return {limits.clamp(widths.min), limits.clamp(widths.max)};
}

Px BoxModel::used_width(AutoWidth automatic) const {
  const Dimension& given = style().width;
  const bool is_replaced = box_->kind == LayoutBox::Kind::replaced;
  const bool is_from_ratio = box_->ratio > 0 && specified_height();
  const bool shrinks = is_from_ratio || is_replaced || box_->kind == LayoutBox::Kind::table ||
                       box_->role == Element::Role::button || box_->role == Element::Role::text_field ||
                       box_->role == Element::Role::legend;
  const bool stretches =
      available.x && (automatic == AutoWidth::stretch || (automatic == AutoWidth::fill && !shrinks));

  MaybePx width = width_of(given);
  const bool is_automatic = !width;
  if (is_automatic)
    width = stretches ? stretch_size(Axis::x)
                      : preferred_widths().clamp(stretch_size(Axis::x).value_or(unlimited));
  MinMax limits = width_limits();
  if (box_->ratio == 0) return limits.clamp(*width);

  // The automatic minimum, and transferred limits (CSS Sizing 4, 5.3 and 5.2).
  if (is_from_ratio && !is_replaced && !box_->is_scroll_container &&
      style().min_width.kind == Dimension::automatic &&
      (is_automatic ? !stretches : is_content_keyword(given))) {
    limits.min = std::min(content_widths().min, limits.max);
  }
  if (is_automatic && automatic != AutoWidth::stretch && height_from_ < HeightFrom::parent)
    width = transferred_width_limits().clamp(*width);
  return limits.clamp(*width);
}

MaybePx BoxModel::specified_height() const {
  if (height_from_ == HeightFrom::parent) return height_;
  if (height_from_ != HeightFrom::style) return std::nullopt;
  const MaybePx height = height_of(style().height);
  return height ? MaybePx(height_limits().clamp(*height)) : std::nullopt;
}

MaybePx BoxModel::definite_height(Px width) const {
  if (const MaybePx height = specified_height()) return height;
  if (box_->ratio == 0 || height_from_ == HeightFrom::parent_indefinite) return std::nullopt;
  return height_limits().clamp(height_from_ratio(width));
}

Px BoxModel::used_height(Px width, Px content_height) const {
  if (height_from_ >= HeightFrom::parent) return height_;
  const Px preferred = box_->ratio > 0 ? height_from_ratio(width) : content_height;
  const MaybePx specified = height_from_ == HeightFrom::style ? height_of(style().height) : std::nullopt;
  MinMax limits = height_limits(preferred);
  if (!specified && box_->ratio > 0 && box_->kind != LayoutBox::Kind::replaced &&
      !box_->is_scroll_container && style().min_height.kind == Dimension::automatic) {
    limits.min = std::min(content_height, limits.max);
  }
  return limits.clamp(specified.value_or(preferred));
}

ContainingBlock BoxModel::content_box(MaybePx width) const {
  ContainingBlock inner;
  if (width) inner.x = std::max(0.0, *width - sum(frame, Axis::x));
  if (const MaybePx height = width ? definite_height(*width) : specified_height()) {
    inner.y = std::max(0.0, *height - sum(frame, Axis::y));
  } else if (box_->forwards_percent_height) {
    inner.y = containing_block.y;
  }
  return inner;
}

Constraints BoxModel::constraints(Query query, Px width) const {
  Constraints key{query, height_from_, width};
  if (key.has_fixed_height()) key.height = height_;
  if (height_from_ == HeightFrom::content && style().height.kind == Dimension::automatic)
    key.height_from = HeightFrom::style;
  if (box_->uses_containing_block.x) key.containing_block.x = containing_block.x;
  if (box_->uses_containing_block.y && (height_from_ != HeightFrom::parent))
    key.containing_block.y = containing_block.y;
  return key;
}

void BoxModel::place(Layout& parent, Fragment& fragment, Point corner) const {
  corner = corner + relative_offset(*box_, containing_block);
  parent.children.push_back({box_, &fragment, {corner.x, corner.y, fragment.width, fragment.height}});
  parent.is_complete = parent.is_complete && fragment.is_complete;
}

}  // namespace smalti::layout
