#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// What `width: auto` means.
enum class AutoWidth : std::uint8_t {
  fit_content,
  /// As for a block: it fills the available width, unless it has a natural width or an aspect ratio gives
  /// one.
  fill,
  /// As for `align-self: stretch`: it fills the available width whatever the box is.
  stretch,
};

inline const Dimension& size_in(const LayoutStyle& style, Axis axis) {
  return axis == Axis::x ? style.width : style.height;
}
inline const Dimension& min_size_in(const LayoutStyle& style, Axis axis) {
  return axis == Axis::x ? style.min_width : style.min_height;
}

/// Resolves the sizing properties of one box in one containing block: CSS Sizing 3, with the aspect ratios of
/// level 4, and CSS 2, 10.3 to 10.7. Every size is of the border box.
class BoxModel {
 public:
  /// For a parent, which sizes its child.
  BoxModel(Context& context, LayoutBox& box, const ContainingBlock& containing_block)
      : frame{box.border.top + box.padding.top, box.border.right + box.padding.right,
              box.border.bottom + box.padding.bottom, box.border.left + box.padding.left},
        margin(box.margin),
        containing_block(containing_block),
        available(containing_block),
        context_(&context),
        box_(&box) {
    if (box.has_percent_edges) resolve_percent_edges();
  }
  /// For the box's own algorithm.
  BoxModel(Context& context, LayoutBox& box, const Constraints& constraints)
      : BoxModel(context, box, constraints.containing_block) {
    set_height(constraints.height_from, constraints.height);
  }

  LayoutBox& box() const { return *box_; }
  const LayoutStyle& style() const { return *box_->style; }
  /// Overrides the box's `height` in all that follows.
  void set_height(HeightFrom from, Px height = 0) {
    height_from_ = from;
    height_ = height;
  }

  /// Unset for `auto`, and for what depends on something indefinite.
  MaybePx width_of(const Dimension& dimension) const;
  /// `content` is what the keywords of content sizes stand for.
  MaybePx height_of(const Dimension& dimension, MaybePx content = {}) const;
  MinMax width_limits() const;
  MinMax height_limits(MaybePx content = {}) const;
  /// The limits of the height, as limits of the width through the aspect ratio.
  MinMax transferred_width_limits() const;

  /// The min-content and max-content widths of the content alone.
  MinMax content_widths() const;
  bool widths_depend_on_height() const { return lay_out(Query::widths, 0).depends_on_height; }
  /// The content's widths, after the aspect ratio has had its say.
  MinMax preferred_widths() const;
  /// The min-content and max-content contributions, without the margins.
  MinMax contributions() const;
  Px used_width(AutoWidth automatic) const;

  /// Needs an aspect ratio.
  Px height_from_ratio(Px width) const;
  /// The height if it is set, by the parent or by `height`.
  MaybePx specified_height() const;
  /// The height if it is known before the content is laid out.
  MaybePx definite_height(Px width) const;
  Px used_height(Px width, Px content_height) const;
  /// What the percentages of in-flow children are of. `width` is unset while the content's widths are found.
  ContainingBlock content_box(MaybePx width) const;

  Constraints constraints(Query query, Px width) const;
  Fragment& lay_out(Query query, Px width) const {
    return context_->lay_out(*box_, constraints(query, width));
  }
  /// Appends the fragment to the parent's children, moved by its relative position.
  void place(Layout& parent, Fragment& fragment, Point corner) const;

  /// Borders plus padding.
  Insets frame;
  /// `auto` counts as zero.
  Insets margin;
  ContainingBlock containing_block;
  /// What the margin box can stretch to.
  PerAxis<MaybePx> available;

 private:
  void resolve_percent_edges();
  MaybePx length_of(const Dimension& dimension, Axis axis) const;
  MaybePx stretch_size(Axis axis) const;
  bool ratio_is_of_content_box() const;
  Px width_from_ratio(Px height) const;

  Context* context_;
  LayoutBox* box_;
  HeightFrom height_from_ = HeightFrom::style;
  Px height_ = 0;
};

/// The box's padding in a containing block of this width.
Insets used_padding(const LayoutBox& box, Px containing_width);
/// The corner of the fragment's paragraph, in its border box.
Point text_corner(const LayoutBox& box, const Fragment& fragment);
/// How far `position: relative` moves the box (CSS 2, 9.4.3).
Point relative_offset(const LayoutBox& box, const ContainingBlock& containing_block);

/// For flex, grid and table alignment: the fragment's baseline, or else one that is synthesised from its
/// border box (CSS Box Alignment 3, 9.1).
Px alignment_baseline(const LayoutBox& box, const Fragment& fragment, bool last);

/// Sets the answer to Query::widths, from the widths of what is inside the box's padding.
inline void set_widths(Layout& out, const BoxModel& model, const MinMax& inner) {
  const MinMax outer = (model.style().contain_width ? MinMax{} : inner) + sum(model.frame, Axis::x);
  out.width = outer.min;
  out.height = std::max(outer.min, outer.max);
}

/// Sets the size, from the height of what is inside the box's padding.
inline void set_size(Layout& out, const BoxModel& model, Px width, Px inner_height) {
  out.width = width;
  out.content_height = (model.style().contain_height ? 0 : inner_height) + sum(model.frame, Axis::y);
  out.height = model.used_height(width, out.content_height);
}

}  // namespace smalti::layout
