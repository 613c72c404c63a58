// CSS Positioned Layout 3, 4: the absolute positioning layout model.
//
// Nothing depends on where such a box is or how large, so it is laid out last, as the tree is written out.
// Its containing block is then simply read from its ancestors, and an edit inside it never reaches them.
#include "positioned/absolute.hpp"

#include "core/alignment.hpp"
#include "core/box_model.hpp"
#include "grid/grid_geometry.hpp"

namespace smalti::layout {
namespace {

using Edge = Position::Edge;

Px start_of(const Rect& rect, Axis axis) {
  return axis == Axis::x ? rect.x : rect.y;
}
Px extent_of(const Rect& rect, Axis axis) {
  return axis == Axis::x ? rect.width : rect.height;
}

/// The edge as seen from the left or the top, instead of from the start.
Edge physical_edge(Edge edge, const AlignmentAxis& axis) {
  if (axis.axis == Axis::y || !axis.right_to_left || edge == Edge::center) return edge;
  return edge == Edge::start ? Edge::end : Edge::start;
}

struct Container {
  const LayoutBox* box;
  /// The containing block, in the border box of the positioned box's parent.
  Rect rect;
};

Container find_container(const LayoutBox& box) {
  const LayoutBox* ancestor = box.parent;
  Point corner;
  for (; !(box.is_fixed() ? ancestor->contains_fixed : ancestor->contains_absolute);
       ancestor = ancestor->parent)
    corner = corner - ancestor->output.rect.origin();
  const Fragment& fragment = *ancestor->output.fragment.get();
  Rect rect{0, 0, fragment.width, fragment.height};
  if (ancestor->kind == LayoutBox::Kind::inline_layer) {
    // From the start of its first piece to the end of its last (CSS 2, 10.1).
    const auto pieces = fragment.text->paragraph->fragments(*fragment.text->part.span);
    if (!pieces.empty()) {
      const Rect first = pieces.front().rect.translated(fragment.text->offset);
      const Rect last = pieces.back().rect.translated(fragment.text->offset);
      rect.width =
          to_units(std::max(0.0, ancestor->right_to_left ? first.right() - last.x : last.right() - first.x));
      rect.x = to_units(ancestor->right_to_left ? first.right() - rect.width : first.x);
    }
  } else if (ancestor->parent != nullptr || !box.is_fixed()) {
    rect = rect.inset(ancestor->border);
  }
  if (fragment.extras && fragment.extras->grid)
    rect = grid_area_of(box, *ancestor, *fragment.extras->grid, rect);
  return {ancestor, rect.translated(corner)};
}

/// Where the box is aligned in its static-position rectangle.
Edge static_edge(const LayoutBox& box, Axis axis) {
  const LayoutBox& parent = *box.parent;
  const LayoutStyle& style = *parent.style;
  AlignmentAxis along{axis, parent.right_to_left};
  Alignment alignment = axis == Axis::x ? box.style->justify_self : box.style->align_self;
  if (parent.kind == LayoutBox::Kind::flex) {
    // As if it were the sole flex item (CSS Flexbox 1, 4.1).
    const bool is_main = (style.flex_direction <= FlexDirection::row_reverse) == (axis == Axis::x);
    const bool is_reverse = style.flex_direction == FlexDirection::row_reverse ||
                            style.flex_direction == FlexDirection::column_reverse;
    along.flex_reversed = is_main ? is_reverse : style.flex_wrap == FlexWrap::wrap_reverse;
    alignment = is_main ? style.justify_content : self_alignment(box, Axis::y);
  } else if (parent.kind == LayoutBox::Kind::grid) {
    alignment = self_alignment(box, axis);
  }
  return physical_edge(position_of(alignment, along, box.right_to_left).edge, along);
}

/// One axis of the inset-modified containing block, and how the margin box is aligned in it.
class InsetRange {
 public:
  InsetRange(const LayoutBox& box, const Container& container, Axis axis)
      : box_(box),
        along_{axis, container.box->right_to_left},
        alignment_(axis == Axis::x ? box.style->justify_self : box.style->align_self),
        outer_start_(start_of(container.rect, axis)),
        outer_end_(outer_start_ + extent_of(container.rect, axis)),
        start_(outer_start_),
        end_(outer_end_) {
    const std::optional<Length>& before = start_side(box.style->inset, axis, false);
    const std::optional<Length>& after = end_side(box.style->inset, axis, false);
    if (before) start_ += resolve(*before, outer_end_ - outer_start_);
    if (after) end_ -= resolve(*after, outer_end_ - outer_start_);
    has_both_insets_ = before && after;
    if (has_both_insets_) {
      edge_ = physical_edge(position_of(alignment_, along_, box.right_to_left).edge, along_);
    } else if (before || after) {
      edge_ = before ? Edge::start : Edge::end;
    } else {
      use_static_position();
    }
    // Insets that cross leave no room, at the side that wins.
    const Edge strong = has_both_insets_ ? physical_edge(Edge::start, along_) : edge_;
    if (end_ < start_)
      start_ = end_ = strong == Edge::start ? start_ : strong == Edge::end ? end_ : (start_ + end_) / 2;
  }

  Px size() const { return end_ - start_; }

  AutoWidth automatic_size() const {
    if (!has_both_insets_) return AutoWidth::fit_content;
    if (alignment_.kind == Alignment::stretch) return AutoWidth::stretch;
    return is_normal() ? AutoWidth::fill : AutoWidth::fit_content;
  }

  /// The start of a margin box of this size.
  Px place(Px outer_size) const {
    const Px free_space = size() - outer_size;
    const bool is_safe = alignment_.safety == Alignment::Safety::safe;
    if (has_both_insets_ && box_.has_auto_margin) {
      const bool before = !start_side(box_.style->margin, along_.axis, false);
      const bool after = !end_side(box_.style->margin, along_.axis, false);
      if (before && after && free_space < 0 && along_.axis == Axis::x)
        return start_ + (along_.right_to_left ? free_space : 0);
      if (before || after) return start_ + (!before ? 0 : after ? to_units(free_space / 2) : free_space);
    }
    const Edge safe_edge = physical_edge(Edge::start, along_);
    const bool uses_alignment = has_both_insets_ || is_static_;
    const Px start =
        start_ + Position{is_safe && uses_alignment && free_space < 0 ? safe_edge : edge_}.offset(free_space);
    if (!has_both_insets_ || is_normal() || alignment_.safety != Alignment::Safety::unspecified) return start;
    // By default, what overflows is moved back into the containing block (CSS Box Alignment 3, 4.4.1.2).
    const Px least = std::min(start_, outer_start_), most = std::max(end_, outer_end_) - outer_size;
    return safe_edge == Edge::start ? std::max(least, std::min(start, most))
                                    : std::min(most, std::max(start, least));
  }

 private:
  bool is_normal() const {
    return alignment_.kind == Alignment::normal || alignment_.kind == Alignment::automatic;
  }

  void use_static_position() {
    const LayoutBox& parent = *box_.parent;
    const bool is_in_grid_area = parent.kind == LayoutBox::Kind::grid &&
                                 (box_.is_fixed() ? parent.contains_fixed : parent.contains_absolute);
    const Rect& given = box_.standalone->static_position;
    const Px start = is_in_grid_area ? outer_start_ : start_of(given, along_.axis);
    const Px end = is_in_grid_area ? outer_end_ : start + extent_of(given, along_.axis);
    is_static_ = true;
    edge_ = static_edge(box_, along_.axis);
    if (parent.kind == LayoutBox::Kind::flex) {
      const bool is_main =
          (parent.style->flex_direction <= FlexDirection::row_reverse) == (along_.axis == Axis::x);
      alignment_ = is_main ? Alignment() : box_.style->align_self;
    }
    if (edge_ == Edge::start) start_ = start;
    if (edge_ == Edge::end) end_ = end;
    if (edge_ == Edge::center) {
      const Px middle = start + to_units((end - start) / 2), half = std::min(middle - start_, end_ - middle);
      start_ = middle - half;
      end_ = middle + half;
    }
  }

  const LayoutBox& box_;
  const AlignmentAxis along_;
  Alignment alignment_;
  const Px outer_start_, outer_end_;
  Px start_, end_;
  Edge edge_ = Edge::start;
  bool has_both_insets_ = false, is_static_ = false;
};

}  // namespace

Placement place_absolute(Context& context, LayoutBox& box) {
  const Container container = find_container(box);
  const InsetRange x(box, container, Axis::x), y(box, container, Axis::y);
  BoxModel model(context, box, ContainingBlock{container.rect.width, container.rect.height});
  model.available = {x.size(), y.size()};

  const LayoutStyle& style = *box.style;
  const bool keeps_its_height = box.kind == LayoutBox::Kind::replaced || box.kind == LayoutBox::Kind::table ||
                                (box.ratio > 0 && (style.width.kind != Dimension::automatic ||
                                                   x.automatic_size() != AutoWidth::fit_content));
  const bool stretches = style.height.kind == Dimension::automatic &&
                         (y.automatic_size() == AutoWidth::stretch ||
                          (y.automatic_size() == AutoWidth::fill && !keeps_its_height));
  if (stretches || style.height.kind == Dimension::stretch)
    model.set_height(HeightFrom::parent, model.height_limits().clamp(*model.height_of(Dimension::stretch)));

  Fragment& fragment = model.lay_out(Query::layout, model.used_width(x.automatic_size()));
  context.hand_over(box.standalone->inputs);
  return {&box,
          &fragment,
          {x.place(fragment.width + sum(model.margin, Axis::x)) + model.margin.left,
           y.place(fragment.height + sum(model.margin, Axis::y)) + model.margin.top, fragment.width,
           fragment.height}};
}

Placement place_root(Context& context, LayoutBox& root) {
  const auto side = [](const std::optional<double>& given) {
    return given ? MaybePx(std::max(0.0, to_units(*given))) : std::nullopt;
  };
  BoxModel model(context, root, ContainingBlock{side(context.canvas.width), side(context.canvas.height)});
  if (const MaybePx height = model.containing_block.y) model.set_height(HeightFrom::parent, *height);
  const Px width =
      model.containing_block.x ? *model.containing_block.x : model.used_width(AutoWidth::fit_content);
  Fragment& fragment = model.lay_out(Query::layout, width);
  context.hand_over(root.standalone->inputs);
  return {&root, &fragment, {0, 0, fragment.width, fragment.height}};
}

}  // namespace smalti::layout
