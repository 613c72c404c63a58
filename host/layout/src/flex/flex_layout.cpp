// The steps are those of CSS Flexbox 1, 9. Offsets count from the start of the container's writing direction,
// not from flex-start: a reversed line or stack of lines is walked backwards.
#include "flex/flex_layout.hpp"

#include "flex/flex_item.hpp"

namespace smalti::layout {
namespace {

struct FlexLine {
  std::span<FlexItem> items;
  /// The hypothetical outer sizes, with the gaps.
  Px main_size = 0;
  Px cross_size = 0, cross_offset = 0;
  /// The extents of the items that share a first baseline, and of those that share a last one.
  struct BaselineGroup {
    Px ascent = -unlimited, descent = -unlimited;
  } groups[2];
};

class FlexLayout {
 public:
  FlexLayout(Context& context, LayoutBox& box, const Constraints& in, Layout& out)
      : context_(context),
        box_(box),
        in_(in),
        out_(out),
        model_(context, box, in),
        frame_(box, model_.content_box(in.query == Query::widths ? MaybePx() : in.width)) {
    const auto gap = [this](const std::optional<Length>& length, Axis axis) {
      return length ? std::max(0.0, resolve(*length, frame_.content_box[axis].value_or(0))) : 0;
    };
    gap_ = {gap(box.style->column_gap, Axis::x), gap(box.style->row_gap, Axis::y)};
    out.depends_on_height =
        (frame_.wraps && !frame_.is_row()) || (box.style->row_gap && box.style->row_gap->has_percent());
  }

  /// 9.9, as browsers have it: a flexible item contributes its own content's size.
  void find_widths() {
    MinMax widths;
    Px gaps = -gap_.x;
    for (LayoutBox* child : box_.children) {
      if (child->is_absolute()) continue;
      if (!frame_.is_row()) {
        const BoxModel model(context_, *child, frame_.content_box);
        widths.encompass(model.contributions() + sum(model.margin, Axis::x));
        continue;
      }
      const MinMax own = row_contributions(*child);
      widths = {frame_.wraps ? std::max(widths.min, own.min) : widths.min + own.min, widths.max + own.max};
      gaps += gap_.x;
    }
    if (frame_.is_row()) {
      widths = {widths.min + (frame_.wraps ? 0 : std::max(0.0, gaps)), widths.max + std::max(0.0, gaps)};
    } else if (frame_.wraps) {
      collect_lines();
      widths.max = std::max(widths.min, size_lines());
    }
    set_widths(out_, model_, {std::max(0.0, widths.min), std::max(0.0, widths.max)});
  }

  void run() {
    collect_lines();
    // 4. Determine the main size of the container.
    if (!frame_.is_row()) {
      Px longest = 0;
      for (const FlexLine& line : lines_) longest = std::max(longest, line.main_size);
      set_size(out_, model_, in_.width, longest);
    }
    inner_ = {*frame_.content_box.x, inner_height()};
    // 6. Resolve the flexible lengths.
    for (const FlexLine& line : lines_)
      resolve_flexible_lengths(line.items, frame_,
                               inner_[frame_.main.axis] - gaps(frame_.main.axis, line.items.size()));
    // 7, 8 and 15. Determine the cross size of each item, of each line and of the container.
    if (frame_.is_row()) {
      for (FlexItem& item : items_) measure_height(item);
    }
    const Px lines_size = size_lines();
    if (frame_.is_row()) {
      set_size(out_, model_, in_.width, lines_size);
      inner_.y = inner_height();
    }
    align_lines(lines_size);
    for (const FlexLine& line : lines_) {
      for (FlexItem& item : line.items) {
        if (!lay_out_item(item, line)) {
          out_.is_complete = false;
          return;
        }
      }
      align_items(line);
    }
    place_children();
    find_baselines();
  }

 private:
  Px inner_height() const { return std::max(0.0, out_.height - sum(model_.frame, Axis::y)); }
  Px gaps(Axis axis, std::size_t count) const {
    return count > 1 ? gap_[axis] * static_cast<double>(count - 1) : 0;
  }

  MinMax row_contributions(LayoutBox& child) const {
    const FlexItem item(context_, child, frame_);
    const MinMax content = item.model.contributions();
    const auto contribution = [&](Px size) {
      const bool cannot_reach =
          item.base_size > size ? !(child.style->flex_shrink > 0) : !(child.style->flex_grow > 0);
      return (item.has_definite_basis && cannot_reach ? item.hypothetical_size : size) + item.main_margins;
    };
    return {frame_.wraps ? content.min + item.main_margins : contribution(content.min),
            contribution(content.max)};
  }

  /// Steps 1 to 3, and 5.
  void collect_lines() {
    items_.reserve(box_.children.size());
    for (LayoutBox* child : box_.children) {
      if (child->is_absolute()) continue;
      FlexItem& item = items_.emplace_back(context_, *child, frame_);
      // Across a column, a baseline is synthesised from the left border edge.
      if (!frame_.is_row() && is_baseline(item.alignment))
        item.baseline =
            box_.right_to_left ? item.model.margin.right + item.cross_size : item.model.margin.left;
    }
    Px room = unlimited;
    if (frame_.wraps && frame_.is_row()) room = *frame_.content_box.x;
    if (frame_.wraps && !frame_.is_row()) {
      const Px height = in_.has_fixed_height() ? in_.height : model_.height_limits().clamp(unlimited);
      room = frame_.content_box.y.value_or(height - sum(model_.frame, Axis::y));
    }
    for (FlexItem& item : items_) {
      const Px outer = item.hypothetical_size + item.main_margins, gap = gap_[frame_.main.axis];
      if (lines_.empty() || lines_.back().main_size + gap + outer > room) {
        lines_.push_back({{&item, 1}, outer});
      } else {
        lines_.back().items = {lines_.back().items.data(), &item + 1};
        lines_.back().main_size += gap + outer;
      }
    }
  }

  /// Step 7, in a row.
  void measure_height(FlexItem& item) const {
    if (const MaybePx height = item.stretches ? item.model.specified_height() : std::nullopt) {
      item.cross_size = *height;
      return;
    }
    const bool by_baseline = is_baseline(item.alignment);
    item.fragment = &item.model.lay_out(by_baseline      ? Query::layout
                                        : item.stretches ? Query::size
                                                         : in_.query,
                                        item.main_size);
    item.cross_size = item.fragment->height;
    if (by_baseline) {
      const bool last = item.alignment.kind == Alignment::last_baseline;
      item.baseline = item.model.margin.top + alignment_baseline(item.model.box(), *item.fragment, last);
    }
  }

  /// Step 8. Returns the cross size of all the lines.
  Px size_lines() {
    Px total = gaps(frame_.cross.axis, lines_.size());
    for (FlexLine& line : lines_) {
      for (const FlexItem& item : line.items) {
        Px outer = item.cross_size + item.cross_margins;
        if (item.baseline) {
          auto& [ascent, descent] = line.groups[item.alignment.kind == Alignment::last_baseline];
          ascent = std::max(ascent, *item.baseline);
          descent = std::max(descent, outer - *item.baseline);
          outer = ascent + descent;
        }
        line.cross_size = std::max(line.cross_size, outer);
      }
      total += line.cross_size;
    }
    return total;
  }

  /// Steps 9 and 16: `align-content`.
  void align_lines(Px lines_size) {
    if (lines_.empty()) return;
    const Alignment alignment = box_.style->align_content;
    Px free_space = inner_[frame_.cross.axis] - lines_size;
    if (!frame_.wraps) {
      lines_.front().cross_size += std::exchange(free_space, 0);
    } else if (free_space > 0 &&
               (alignment.kind == Alignment::normal || alignment.kind == Alignment::stretch)) {
      for (std::size_t i = 0; i < lines_.size(); ++i) {
        const Px share = to_units(free_space / static_cast<double>(lines_.size() - i));
        lines_[i].cross_size += share;
        free_space -= share;
      }
    }
    if (frame_.cross.flex_reversed) std::ranges::reverse(lines_);
    const Distribution spaces = distribute(alignment, frame_.cross, free_space, lines_.size());
    Px offset = 0;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      lines_[i].cross_offset = offset + spaces.before(i);
      offset += lines_[i].cross_size + gap_[frame_.cross.axis];
    }
  }

  /// Step 11. Returns false if only the size is wanted, and the item would need a new layout.
  bool lay_out_item(FlexItem& item, const FlexLine& line) const {
    if (item.stretches) item.cross_size = item.stretched_size(frame_, line.cross_size);
    if (!frame_.is_row()) {
      const bool is_definite = frame_.content_box.y || item.has_definite_basis || item.model.box().ratio > 0;
      item.model.set_height(is_definite ? HeightFrom::parent : HeightFrom::parent_indefinite, item.main_size);
    } else if (item.stretches) {
      item.model.set_height(HeightFrom::parent, item.cross_size);
    }
    LayoutBox& child = item.model.box();
    const Constraints wanted =
        item.model.constraints(Query::layout, frame_.is_row() ? item.main_size : item.cross_size);
    item.fragment = context_.lay_out_for(in_.query, child, wanted);
    return item.fragment != nullptr;
  }

  /// Steps 13 and 14. From the line's start to the item's margin box.
  Px cross_offset(const FlexItem& item, const FlexLine& line) const {
    const Px size = frame_.is_row() ? item.fragment->height : item.fragment->width;
    const Px free_space = line.cross_size - size - item.cross_margins;
    if (const MaybePx offset = auto_margin_offset(item.model.box(), frame_.cross, free_space)) return *offset;
    const bool last = item.alignment.kind == Alignment::last_baseline;
    if (item.baseline) {
      const auto [ascent, descent] = line.groups[last];
      return (last != frame_.cross.flex_reversed ? line.cross_size - descent : ascent) - *item.baseline;
    }
    return position_of(item.alignment, frame_.cross, item.model.box().right_to_left).offset(free_space);
  }

  /// Step 12, and then each item's place.
  void align_items(const FlexLine& line) const {
    const Axis main = frame_.main.axis, cross = frame_.cross.axis;
    const bool rtl = box_.right_to_left;
    Px free_space = inner_[main] - gaps(main, line.items.size());
    int auto_margins = 0;
    for (const FlexItem& item : line.items) {
      free_space -= item.main_size + item.main_margins;
      if (item.model.box().has_auto_margin)
        auto_margins += !start_side(item.model.style().margin, main, rtl) +
                        !end_side(item.model.style().margin, main, rtl);
    }
    if (free_space <= 0) auto_margins = 0;
    const Distribution spaces = auto_margins > 0 ? Distribution{}
                                                 : distribute(box_.style->justify_content, frame_.main,
                                                              free_space, line.items.size());
    const auto take_share = [&](const std::optional<Length>& margin) {
      const Px share = auto_margins > 0 && !margin ? to_units(free_space / auto_margins--) : 0;
      free_space -= share;
      return share;
    };

    Px offset = 0;
    for (std::size_t i = 0; i < line.items.size(); ++i) {
      FlexItem& item = line.items[frame_.main.flex_reversed ? line.items.size() - 1 - i : i];
      if (auto_margins > 0) offset += take_share(start_side(item.model.style().margin, main, rtl));
      PerAxis<Px> at;
      at[main] = offset + spaces.before(i) + start_side(item.model.margin, main, rtl);
      at[cross] = line.cross_offset + cross_offset(item, line) + start_side(item.model.margin, cross, rtl);
      item.corner = {model_.frame.left + (rtl ? inner_.x - at.x - item.fragment->width : at.x),
                     model_.frame.top + at.y};
      offset += item.main_size + item.main_margins + gap_[main];
      if (auto_margins > 0) offset += take_share(end_side(item.model.style().margin, main, rtl));
    }
  }

  void place_children() {
    out_.children.reserve(box_.children.size());
    auto item = items_.begin();
    for (LayoutBox* child : box_.children) {
      if (child->is_absolute()) {
        out_.children.push_back({child, nullptr, {model_.frame.left, model_.frame.top, inner_.x, inner_.y}});
      } else {
        item->model.place(out_, *item->fragment, item->corner);
        ++item;
      }
    }
  }

  /// 8.5. That of the items of the first or last line that share one, or else that of its first or last item.
  void find_baselines() {
    if (lines_.empty()) return;
    const auto baseline_of = [this](const FlexLine& line, bool last) {
      const FlexItem* chosen = last != frame_.main.flex_reversed ? &line.items.back() : &line.items.front();
      for (const FlexItem& item : line.items) {
        if (!item.baseline || !frame_.is_row()) continue;
        chosen = &item;
        if ((item.alignment.kind == Alignment::last_baseline) == last) break;
      }
      if (chosen->baseline && frame_.is_row())
        return chosen->corner.y - chosen->model.margin.top + *chosen->baseline;
      return chosen->corner.y + alignment_baseline(chosen->model.box(), *chosen->fragment, last);
    };
    out_.first_baseline = out_.inline_baseline = baseline_of(lines_.front(), false);
    out_.last_baseline = baseline_of(lines_.back(), true);
  }

  Context& context_;
  LayoutBox& box_;
  const Constraints& in_;
  Layout& out_;
  const BoxModel model_;
  const FlexFrame frame_;
  PerAxis<Px> gap_;
  /// The size of the content box.
  PerAxis<Px> inner_;
  std::vector<FlexItem> items_;
  std::vector<FlexLine> lines_;
};

}  // namespace

void lay_out_flex(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  FlexLayout layout(context, box, in, out);
  if (in.query == Query::widths) {
    layout.find_widths();
  } else {
    layout.run();
  }
}

}  // namespace smalti::layout
