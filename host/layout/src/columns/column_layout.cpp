#include "columns/column_layout.hpp"

#include "columns/slicing.hpp"
#include "core/alignment.hpp"
#include "core/box_edges.hpp"
#include "core/box_model.hpp"

namespace smalti::layout {
namespace {

/// Browsers' limit.
constexpr double max_column_count = 1000;

/// The top of each column, if each takes as many pieces as fit, and at least one.
std::vector<Slice> fill_columns(std::span<const Piece> pieces, Px height) {
  std::vector<Slice> columns{{}};
  for (const Piece& piece : pieces.subspan(1)) {
    if (piece.bottom - columns.back().top > height) columns.push_back({piece.top});
  }
  return columns;
}

/// The least height at which the pieces fit in this many columns (7.1), by bisection. It is at least an equal
/// share of `total`.
Px balanced_height(std::span<const Piece> pieces, std::size_t count, Px total) {
  Px low = std::max(pieces.front().bottom, ceil_to_units(total / static_cast<double>(count)));
  Px high = pieces.back().bottom;
  for (const Piece& piece : pieces) low = std::max(low, piece.bottom - piece.top);
  while (low < high) {
    const Px middle = std::clamp(low + to_units((high - low) / 2), low, high - unit);
    if (fill_columns(pieces, middle).size() <= count) {
      high = middle;
    } else {
      low = middle + unit;
    }
  }
  return low;
}

class ColumnLayout {
 public:
  ColumnLayout(Context& context, LayoutBox& box, const Constraints& in, Layout& out)
      : context_(context),
        box_(box),
        in_(in),
        out_(out),
        style_(*box.style->columns),
        model_(context, box, in),
        inner_(model_.content_box(in.query == Query::widths ? MaybePx() : in.width)),
        gap_(std::max(0.0, resolve(box.style->column_gap.value_or(Length{box.text_style->size}),
                                   inner_.x.value_or(0)))),
        count_(std::clamp<double>(style_.count, 1, max_column_count)) {}

  void find_widths() {
    MinMax widths;
    const Px wanted = to_units(style_.width.value_or(0));
    for (LayoutBox* child : box_.children) {
      const BoxModel model(context_, *child, inner_);
      const MinMax own = model.contributions() + sum(model.margin, Axis::x);
      const auto all = [this](Px one) { return (one + gap_) * count_ - gap_; };
      widths.encompass(child->element != nullptr
                           ? own
                           : MinMax{style_.width ? std::min(own.min, wanted) : all(own.min),
                                    all(std::max(own.max, wanted))});
    }
    set_widths(out_, model_, widths);
  }

  void run() {
    // 3.4. The pseudo-algorithm.
    if (style_.width) {
      const double fitting = std::floor((*inner_.x + gap_) / (std::max(1.0, to_units(*style_.width)) + gap_));
      count_ = std::clamp(fitting, 1.0, style_.count > 0 ? count_ : max_column_count);
    }
    width_ = std::max(0.0, to_units((*inner_.x + gap_) / count_ - gap_));
    out_.depends_on_height = true;
    Px y = model_.frame.top;
    for (LayoutBox* child : box_.children)
      y = child->element != nullptr ? place_spanner(*child, y) : place_flow(*child, y);
    set_size(out_, model_, in_.width, std::max(0.0, y - model_.frame.top));
  }

 private:
  Px place_spanner(LayoutBox& spanner, Px top) {
    const BoxModel model(context_, spanner, inner_);
    Fragment& fragment = model.lay_out(Query::layout, model.used_width(AutoWidth::fill));
    const Px x = aligned_left(model, fragment.width, *inner_.x, box_.right_to_left);
    model.place(out_, fragment, {model_.frame.left + x, top + model.margin.top});
    return top + fragment.height + sum(model.margin, Axis::y);
  }

  Px place_flow(LayoutBox& flow, Px top) {
    const BoxModel model(context_, flow, ContainingBlock{width_, inner_.y});
    Fragment& strip = model.lay_out(Query::layout, width_);
    const std::vector<Piece> pieces = unbreakable_pieces(flow, strip);
    const Px bottom =
        inner_.y ? model_.frame.top + *inner_.y : model_.height_limits().max - model_.frame.bottom;
    const Px height = std::min(balanced_height(pieces, static_cast<std::size_t>(count_), strip.height),
                               std::max(1.0, bottom - top));

    std::vector<Slice> columns = fill_columns(pieces, height);
    const Point corner{model_.frame.left + (box_.right_to_left ? *inner_.x - width_ : 0), top};
    const Px step = box_.right_to_left ? -width_ - gap_ : width_ + gap_;
    for (std::size_t i = 1; i < columns.size(); ++i) {
      columns[i].shift = {step * static_cast<double>(i), -columns[i].top};
      add_rule(corner.x + columns[i].shift.x + (width_ - step) / 2, top, height);
    }
    model.place(out_, cut_into_slices(context_, flow, strip, columns, height), corner);
    if (strip.first_baseline && !out_.first_baseline)
      out_.first_baseline = out_.last_baseline = out_.inline_baseline = top + *strip.first_baseline;
    return top + height;
  }

  void add_rule(Px middle, Px top, Px height) {
    const Px width = border_width(style_.rule, context_.canvas.device_scale);
    if (width == 0 || !box_.is_visible) return;
    Box& rule =
        out_.edit_extras().underlays.emplace_back(plain_box({middle - width / 2, top, width, height}));
    rule.edges.edit().border.left = style_.rule;
  }

  Context& context_;
  LayoutBox& box_;
  const Constraints& in_;
  Layout& out_;
  const ColumnStyle& style_;
  const BoxModel model_;
  const ContainingBlock inner_;
  const Px gap_;
  double count_;
  Px width_ = 0;
};

}  // namespace

void lay_out_columns(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  ColumnLayout layout(context, box, in, out);
  if (in.query == Query::widths) {
    layout.find_widths();
  } else {
    layout.run();
  }
}

}  // namespace smalti::layout
