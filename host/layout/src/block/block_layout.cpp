// Block flow, with margin collapsing (CSS 2, 8.3.1) and floats (9.5).
//
// A block is laid out in its own coordinates, and is told only of the floats that reach below its top. Most
// blocks have none, so their fragments are the same wherever they stand, and stay cached as they move.
//
// The margins that collapse through a block's top are returned to its parent, which alone applies them. Where
// a block stands thus depends on its content, while beside floats its content depends on where it stands. The
// cycle is broken by laying it out first without floats, which gives the margins.
#include "block/block_layout.hpp"

#include "core/alignment.hpp"
#include "inline/floats.hpp"
#include "inline/inline_layout.hpp"

namespace smalti::layout {
namespace {

class BlockLayout {
 public:
  BlockLayout(Context& context, LayoutBox& box, const Constraints& in, Layout& out)
      : context_(context),
        box_(box),
        in_(in),
        out_(out),
        model_(context, box, in),
        inner_(model_.content_box(in.width)),
        floats_(model_.frame.left, model_.frame.left + *inner_.x),
        query_(box.marker != nullptr ? Query::layout : in.query),
        y_(model_.frame.top),
        at_top_(box.shares_formatting_context() && model_.frame.top == 0) {}

  void run() {
    for (const Exclusion& exclusion : in_.floats) floats_.add(exclusion);
    if (box_.inline_content) {
      lay_out_lines();
    } else {
      lay_out_blocks();
    }
    if (box_.marker != nullptr) place_marker();
    finish_height();
    // Without a line, a cell's baseline is the bottom of its content. An empty cell has none.
    if (box_.level == LayoutBox::Level::cell && !out_.first_baseline && !out_.children.empty())
      out_.first_baseline = out_.content_height - model_.frame.bottom;
    align_content();
    if (box_.shares_formatting_context()) out_.floats = floats_.below(-unlimited, {}, in_.floats.size());
  }

 private:
  Px next_border_edge(const MarginStrut& margins) const { return at_top_ ? y_ : y_ + margins.sum(); }

  /// Something that margins cannot collapse through has been placed. `margins` are those above it.
  void leave_top(const MarginStrut& margins) {
    if (std::exchange(at_top_, false)) out_.top_margins = margins;
  }

  void lay_out_lines() {
    const MaybePx bottom = lay_out_inline(context_, box_, inner_, {model_.frame.left, y_}, floats_, out_);
    if (!bottom) return;
    leave_top({});
    y_ = *bottom;
  }

  void lay_out_blocks() {
    out_.children.reserve(box_.children.size());
    for (LayoutBox* child : box_.children) {
      if (child->is_absolute()) {
        out_.children.push_back(
            {child, nullptr, {model_.frame.left, next_border_edge(margins_), *inner_.x, 0}});
        continue;
      }
      BoxModel model(context_, *child, inner_);
      if (child->level == LayoutBox::Level::floating) {
        Fragment& fragment = model.lay_out(query_, model.used_width(AutoWidth::fit_content));
        model.place(out_, fragment, place_float(model, fragment, floats_, next_border_edge(margins_)));
      } else if (child->role == Element::Role::legend && box_.role == Element::Role::fieldset &&
                 child == box_.children.front()) {
        place_legend(model);
      } else if (child->shares_formatting_context()) {
        place_block(model);
      } else {
        place_avoiding_floats(model);
      }
    }
  }

  Px used_width(const BoxModel& child) const {
    const Alignment::Kind kind = self_alignment(child.box(), Axis::x).kind;
    if (kind == Alignment::normal || child.box().element == nullptr) return child.used_width(AutoWidth::fill);
    return child.used_width(kind == Alignment::stretch ? AutoWidth::stretch : AutoWidth::fit_content);
  }

  /// The left edge of a child whose margin box has the room from `left` to `right` (CSS 2, 10.3.3).
  Px align(const BoxModel& child, Px width, Px left, Px right) const {
    const AlignmentAxis axis{Axis::x, box_.right_to_left};
    const Px free_space = right - left - width - sum(child.margin, Axis::x);
    MaybePx offset = auto_margin_offset(child.box(), axis, free_space);
    if (!offset && free_space != 0) {
      Alignment alignment = self_alignment(child.box(), Axis::x);
      if (alignment.kind == Alignment::normal) {
        constexpr Alignment::Kind legacy[] = {Alignment::start, Alignment::left, Alignment::center,
                                              Alignment::right};
        alignment = {legacy[static_cast<int>(box_.style->legacy_align)], Alignment::Safety::safe};
      }
      offset = position_of(alignment, axis, child.box().right_to_left).offset(free_space);
    }
    return left + child.margin.left +
           (box_.right_to_left ? free_space - offset.value_or(0) : offset.value_or(0));
  }

  Px clearance_edge(const LayoutBox& child) const {
    return floats_.bottom(cleared_sides(*child.style, box_.right_to_left));
  }

  void place_block(const BoxModel& child) {
    const Px width = used_width(child), clear_to = clearance_edge(child.box());
    const Px x = align(child, width, model_.frame.left, model_.frame.left + *inner_.x);
    const MarginStrut above = margins_ + child.margin.top;
    Constraints constraints = child.constraints(query_, width);

    // Lines have no margins, so they need no first layout.
    Fragment* fragment = child.box().inline_content ? nullptr : &context_.lay_out(child.box(), constraints);
    MarginStrut inside = fragment != nullptr ? fragment->top_margins : MarginStrut{};
    Px top = std::max(next_border_edge(above + inside), clear_to);
    // Clearance inside the child can change its margins, and so call for a second round.
    for (int round = 0; round < 2 && (fragment == nullptr || floats_.reaches_below(top)); ++round) {
      constraints.floats = floats_.below(top, {x, top});
      fragment = &context_.lay_out(child.box(), constraints);
      if (round == 1 || fragment->top_margins == inside) break;
      inside = fragment->top_margins;
      top = std::max(next_border_edge(above + inside), clear_to);
    }

    const bool has_clearance = clear_to > next_border_edge(above + inside);
    child.place(out_, *fragment, {x, top});
    for (const Exclusion& exclusion : fragment->floats) floats_.add(exclusion.translated({x, top}));
    if (!fragment->collapses_through) {
      leave_top(has_clearance ? margins_ : above + inside);
      advance_past(child, *fragment, top);
    } else if (has_clearance) {
      leave_top(margins_);
      margins_ = inside + child.margin.top;
      y_ = top - margins_.sum();
      margins_ = margins_ + child.margin.bottom;
      ends_in_clearance_ = true;
    } else {
      margins_ = above + inside + child.margin.bottom;
    }
  }

  /// The border box of a box with a formatting context of its own must not overlap a float (CSS 2, 9.5).
  void place_avoiding_floats(BoxModel& child) {
    const MarginStrut above = margins_ + child.margin.top;
    const Px hypothetical_top = next_border_edge(above);
    const Px content_left = model_.frame.left, content_right = content_left + *inner_.x;
    Px top = std::max(hypothetical_top, clearance_edge(child.box()));
    FloatBand band = floats_.band(top, 0);
    for (;;) {
      context_.poll();
      // Margins may overlap the floats.
      const Px left =
          band.left > content_left ? std::max(content_left, band.left - child.margin.left) : content_left;
      const Px right = band.right < content_right ? std::min(content_right, band.right + child.margin.right)
                                                  : content_right;
      child.available.x = std::max(0.0, right - left);
      Fragment& fragment = child.lay_out(query_, used_width(child));
      const Px x = align(child, fragment.width, left, right);

      const FloatBand beside = floats_.band(top, fragment.height);
      const bool overlaps = (beside.left > content_left && x < beside.left) ||
                            (beside.right < content_right && x + fragment.width > beside.right);
      if (!beside.next_top || fragment.width == 0 || (!overlaps && fragment.width <= beside.width())) {
        child.place(out_, fragment, {x, top});
        leave_top(top > hypothetical_top ? margins_ : above);
        return advance_past(child, fragment, top);
      }
      if (beside.left > band.left || beside.right < band.right) {
        band = beside;
      } else {
        top = *beside.next_top;
        band = floats_.band(top, 0);
      }
    }
  }

  void advance_past(const BoxModel& child, const Fragment& fragment, Px top) {
    y_ = top + fragment.height;
    margins_ = fragment.bottom_margins + child.margin.bottom;
    ends_in_clearance_ = false;

    const LayoutBox& box = child.box();
    if (fragment.first_baseline && !out_.first_baseline)
      out_.first_baseline = top + alignment_baseline(box, fragment, false);
    if (fragment.last_baseline) out_.last_baseline = top + alignment_baseline(box, fragment, true);
    if (box.kind == LayoutBox::Kind::block && box.is_scroll_container && box.role == Element::Role::none) {
      out_.inline_baseline = y_ + child.margin.bottom;
    } else if (fragment.inline_baseline && box.kind != LayoutBox::Kind::table) {
      out_.inline_baseline = top + *fragment.inline_baseline;
    }
  }

  /// HTML, 15.3.12. The legend and the top border are centred on each other, and the border has a gap for it.
  void place_legend(const BoxModel& child) {
    Fragment& fragment = child.lay_out(query_, child.used_width(AutoWidth::fit_content));
    const Px x = align(child, fragment.width, model_.frame.left, model_.frame.left + *inner_.x);
    const Px excess = fragment.height - box_.border.top, top = std::max(0.0, to_units(-excess / 2));
    child.place(out_, fragment, {x, top});
    y_ += std::max(0.0, top + excess + child.margin.bottom);
    legend_ = {x, std::max(0.0, to_units(excess / 2)), fragment.width, fragment.height};
  }

  void decorate_fieldset(const Rect& legend) {
    const Box& given = box_.element->box;
    const Size size{out_.width, std::max(0.0, out_.height - legend.y)};
    const double left = legend.x, right = legend.right(), gap = legend.height - legend.y;
    ClipPath::Polygon around_legend;
    for (const Point p : {Point{0, 0},
                          {left, 0},
                          {left, gap},
                          {right, gap},
                          {right, 0},
                          {size.width, 0},
                          {size.width, size.height},
                          {0, size.height}}) {
      around_legend.points.push_back({{p.x}, {p.y}});
    }
    Box background = decoration_of(given, {0, legend.y, size.width, size.height}), border = background;
    background.edges.edit().border = Edges().border;
    border.background_color = transparent;
    border.background = {};
    border.edges.edit().shadows.clear();
    border.compositing.edit().clip_path = ClipPath{std::move(around_legend)};
    FragmentExtras& extras = out_.edit_extras();
    extras.underlays = {std::move(background), std::move(border)};
    extras.has_inner_decoration = true;
  }

  /// An outside marker shares the baseline of the first line, and may push that down (CSS Lists 3, 3.5).
  void place_marker() {
    const BoxModel marker(context_, *box_.marker, inner_);
    Fragment& fragment = marker.lay_out(Query::layout, marker.content_widths().max);
    const Px ascent = fragment.first_baseline.value_or(fragment.height);
    Px top = out_.first_baseline ? *out_.first_baseline - ascent : model_.frame.top;
    if (top < model_.frame.top) {
      shift_content(model_.frame.top - top);
      y_ += model_.frame.top - std::exchange(top, model_.frame.top);
    } else if (!out_.first_baseline) {
      leave_top(std::exchange(margins_, {}));
      y_ = std::max(y_, top + fragment.height);
      out_.first_baseline = out_.last_baseline = out_.inline_baseline = top + ascent;
    }
    // It stands outside the border, and moves aside for floats as the line does.
    const FloatBand line = floats_.band(top, 0);
    const Px outset = start_side(model_.frame, Axis::x, box_.right_to_left);
    const bool has_own_floats = line.next_top && in_.floats.empty();
    const Px x = box_.right_to_left ? (has_own_floats ? in_.width : line.right + outset)
                                    : (has_own_floats ? 0 : line.left - outset) - fragment.width;
    marker.place(out_, fragment, {x, top});
  }

  void finish_height() {
    const bool ends_margins =
        !box_.shares_formatting_context() || model_.frame.bottom > 0 || ends_in_clearance_;
    const bool is_empty = at_top_;
    if (is_empty) leave_top(std::exchange(margins_, {}));
    if (ends_margins) y_ += std::exchange(margins_, {}).sum();
    if (!box_.shares_formatting_context()) y_ = std::max(y_, floats_.bottom(FloatSides::both));
    set_size(out_, model_, in_.width, std::max(0.0, y_ - model_.frame.top));

    out_.collapses_through = is_empty && out_.height == 0;
    if (out_.height == out_.content_height && !model_.specified_height()) out_.bottom_margins = margins_;
    if (legend_) decorate_fieldset(*legend_);
  }

  void align_content() {
    Alignment alignment = box_.style->align_content;
    if (alignment.kind == Alignment::normal) {
      if (box_.role == Element::Role::button) alignment = Alignment::center;
      if (box_.role == Element::Role::text_field) alignment = {Alignment::center, Alignment::Safety::unsafe};
      if (box_.level == LayoutBox::Level::cell) {
        if (box_.style->vertical_align.to == VerticalAlign::To::middle) alignment = Alignment::center;
        if (box_.style->vertical_align.to == VerticalAlign::To::bottom) alignment = Alignment::end;
      }
    }
    if (alignment.kind == Alignment::normal) return shift_content(in_.content_shift);
    Position position = position_of(alignment, {Axis::y}, false);
    position.safe = alignment.safety != Alignment::Safety::unsafe;
    shift_content(in_.content_shift + position.offset(out_.height - out_.content_height));
  }

  void shift_content(Px by) {
    if (by == 0) return;
    for (Placement& child : out_.children) child.rect.y += by;
    for (MaybePx* baseline : {&out_.first_baseline, &out_.last_baseline, &out_.inline_baseline}) {
      if (*baseline) **baseline += by;
    }
    if (out_.text) out_.text.edit().offset.y += by;
  }

  Context& context_;
  LayoutBox& box_;
  const Constraints& in_;
  Layout& out_;
  const BoxModel model_;
  const ContainingBlock inner_;
  FloatContext floats_;
  const Query query_;

  /// The bottom of the last thing that was placed, and the margins that have gathered since.
  Px y_;
  MarginStrut margins_;
  /// Those margins still collapse with the box's own top margin.
  bool at_top_;
  /// They include those of an empty box with clearance, and so do not collapse with its bottom margin.
  bool ends_in_clearance_ = false;
  /// Its `y` is where the top border starts.
  std::optional<Rect> legend_;
};

}  // namespace

void lay_out_block(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  BlockLayout(context, box, in, out).run();
}

}  // namespace smalti::layout
