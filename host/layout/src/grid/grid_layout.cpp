#include "grid/grid_layout.hpp"

#include <map>

#include "grid/grid_geometry.hpp"

namespace smalti::layout {
namespace {

class GridLayout {
 public:
  GridLayout(Context& context, LayoutBox& box, const Constraints& in, Layout& out)
      : context_(context),
        box_(box),
        in_(in),
        out_(out),
        model_(context, box, in),
        inner_(model_.content_box(in.query == Query::widths ? MaybePx() : in.width)),
        grid_{explicit_axis(Axis::x), explicit_axis(Axis::y)} {
    items_.reserve(box.children.size());
    for (LayoutBox* child : box.children) {
      if (!child->is_absolute()) items_.push_back({child});
    }
    const PerAxis<GridExtent> extent =
        place_grid_items(context, items_, *box.style->grid, grid_.columns.given, grid_.rows.given);
    grid_.columns.extent = extent.x;
    grid_.rows.extent = extent.y;
  }

  void find_widths() {
    estimate_row_sizes();
    size_axis(Axis::x);
    if (widths_depend_on_rows()) {
      size_axis(Axis::y);
      size_axis(Axis::x);
      out_.depends_on_height = true;
    }
    const Px widest = total_size(grid_.columns.tracks, grid_.columns.gap);
    reset_tracks(Axis::x);
    size_tracks(context_, grid_.columns.tracks, items_, {Axis::x, grid_.columns.gap, {}, 0, true});
    set_widths(out_, model_, {total_size(grid_.columns.tracks, grid_.columns.gap), widest});
    out_.depends_on_height = out_.depends_on_height || grid_.rows.given.repeats_automatically();
  }

  void run() {
    out_.depends_on_height = true;
    // 1 and 2. Size the columns, and then the rows.
    estimate_row_sizes();
    size_axis(Axis::x);
    const bool needs_second_pass = widths_depend_on_rows();
    size_axis(Axis::y);
    set_size(out_, model_, in_.width, total_size(grid_.rows.tracks, grid_.rows.gap));

    // Percentages and flexible tracks now have a height to resolve against (7.2.1 and 11.7).
    const Px height = std::max(0.0, out_.height - sum(model_.frame, Axis::y));
    if (std::exchange(inner_.y, height) != height) {
      if (rows_depend_on_height(height)) {
        size_axis(Axis::y);
      } else {
        align_tracks(Axis::y);
      }
    }
    // 3 and 4. Once more, if the rows have changed the items' widths.
    if (needs_second_pass) {
      size_axis(Axis::x);
      size_axis(Axis::y);
    }
    place_children();
  }

 private:
  Px gap(Axis axis) const {
    const std::optional<Length>& length = axis == Axis::x ? box_.style->column_gap : box_.style->row_gap;
    return length ? std::max(0.0, resolve(*length, inner_[axis].value_or(0))) : 0;
  }

  /// The limits of the content box, as far as they are known without the content.
  MinMax inner_limits(Axis axis) const {
    if (axis == Axis::y) return model_.height_limits() + -sum(model_.frame, axis);
    const auto fixed = [this](const Dimension& limit) {
      return limit.kind == Dimension::fixed ? model_.width_of(limit) : std::nullopt;
    };
    const Px frame = sum(model_.frame, axis);
    return {fixed(box_.style->min_width).value_or(frame) - frame,
            fixed(box_.style->max_width).value_or(unlimited) - frame};
  }

  GridAxis explicit_axis(Axis axis) const {
    return {.given = {box_.style->grid, axis, inner_[axis], inner_limits(axis), gap(axis)},
            .padding = start_side(model_.frame, axis, box_.right_to_left) -
                       start_side(box_.border, axis, box_.right_to_left)};
  }

  void reset_tracks(Axis axis) {
    GridAxis& grid = grid_[axis];
    grid.gap = gap(axis);
    grid.tracks.clear();
    grid.tracks.reserve(grid.extent.count);
    for (int track = -grid.extent.explicit_begin; track < grid.extent.count - grid.extent.explicit_begin;
         ++track)
      grid.tracks.emplace_back(grid.given.size_of(track), inner_[axis]).is_collapsed =
          grid.given.collapses_if_empty(track);
    if (!grid.given.repeats_automatically()) return;
    for (const GridItem& item : items_) {
      for (Track& track : tracks_of(grid.tracks, item.area[axis])) track.is_collapsed = false;
    }
    for (Track& track : grid.tracks) {
      if (!track.is_collapsed) continue;
      track = Track(TrackSize::fixed({}), {});
      track.is_collapsed = true;
    }
  }

  /// While the columns are first sized, an area has a height only if its rows have fixed maximums.
  void estimate_row_sizes() {
    reset_tracks(Axis::y);
    for (GridItem& item : items_) {
      Px height = -grid_.rows.gap;
      for (const Track& row : tracks_of(grid_.rows.tracks, item.area.y))
        height += row.growth_limit + grid_.rows.gap;
      if (height < unlimited) item.area_size.y = height;
    }
  }

  /// Call it when the columns have just been sized.
  bool widths_depend_on_rows() const {
    return std::ranges::any_of(items_, [this](const GridItem& item) {
      const Alignment::Kind kind = item.alignment(Axis::y).kind;
      const bool takes_height = item.box->uses_containing_block.y || kind == Alignment::stretch ||
                                (kind == Alignment::normal && item.box->kind != LayoutBox::Kind::replaced);
      return item.contributions && takes_height &&
             (item.box->ratio > 0 ||
              (!item.box->children.empty() && item.model(context_).widths_depend_on_height()));
    });
  }

  bool rows_depend_on_height(Px height) const {
    const GridAxis& rows = grid_.rows;
    if (gap(Axis::y) != rows.gap) return true;
    const bool is_stretched = height != total_size(rows.tracks, rows.gap);
    for (int row = 0; row < rows.extent.count; ++row) {
      const TrackSize& size = rows.given.size_of(row - rows.extent.explicit_begin);
      if (rows.tracks[row].is_flexible() || size.min.length.has_percent() || size.max.length.has_percent())
        return true;
    }
    return is_stretched && in_.height_from == HeightFrom::parent_indefinite;
  }

  Alignment content_alignment(Axis axis) const {
    return axis == Axis::x ? box_.style->justify_content : box_.style->align_content;
  }

  void size_axis(Axis axis) {
    for (GridItem& item : items_) {
      item.area_size[axis].reset();
      item.contributions.reset();
    }
    reset_tracks(axis);
    if (axis == Axis::y) shim_baselines();
    const Alignment::Kind kind = content_alignment(axis).kind;
    size_tracks(context_, grid_[axis].tracks, items_,
                {.axis = axis,
                 .gap = grid_[axis].gap,
                 .size = inner_[axis],
                 .min_size = inner_limits(axis).min,
                 .stretches = kind == Alignment::normal || kind == Alignment::stretch});
    align_tracks(axis);
  }

  /// 11.5, step 1. Items share a first baseline in the row that they start in, or a last in the one they end
  /// in.
  void shim_baselines() {
    const auto group_of = [](const GridItem& item) {
      const bool last = item.alignment(Axis::y).kind == Alignment::last_baseline;
      return std::pair(last, last ? item.area.y.end : item.area.y.begin);
    };
    std::map<std::pair<bool, int>, Px> deepest;
    for (GridItem& item : items_) {
      if (!is_baseline(item.alignment(Axis::y))) continue;
      const BoxModel model = item.model(context_);
      const Fragment& fragment = model.lay_out(Query::layout, item.used_width(model));
      const bool last = group_of(item).first;
      const Px baseline = alignment_baseline(*item.box, fragment, last);
      item.baseline = last ? model.margin.bottom + fragment.height - baseline : model.margin.top + baseline;
      Px& shared = deepest.emplace(group_of(item), *item.baseline).first->second;
      shared = std::max(shared, *item.baseline);
    }
    for (GridItem& item : items_) {
      if (item.baseline) item.baseline_shim = deepest[group_of(item)] - *item.baseline;
    }
  }

  /// 10.5. It also gives each item the size of its area.
  void align_tracks(Axis axis) {
    GridAxis& grid = grid_[axis];
    const Px used = total_size(grid.tracks, grid.gap);
    const auto count = static_cast<std::size_t>(std::ranges::count(grid.tracks, false, &Track::is_collapsed));
    const Distribution spaces = distribute(content_alignment(axis), {axis, box_.right_to_left},
                                           inner_[axis].value_or(used) - used, count);
    Px offset = 0;
    std::size_t index = 0;
    for (Track& track : grid.tracks) {
      const bool follows_last = index == count && count > 0;
      track.offset =
          follows_last ? offset - grid.gap + spaces.before(index - 1) : offset + spaces.before(index);
      if (track.is_collapsed) continue;
      offset += track.base_size + grid.gap;
      ++index;
    }
    for (GridItem& item : items_) item.area_size[axis] = grid.size_of(item.area[axis]);
  }

  /// 10.2 to 10.4. From the start of the content box to that of the item's border box.
  Px align_item(const GridItem& item, const BoxModel& model, Axis axis, Px size) {
    const AlignmentAxis along{axis, box_.right_to_left};
    const Px free_space = *item.area_size[axis] - size - sum(model.margin, axis);
    const Alignment alignment = item.alignment(axis);
    MaybePx offset = auto_margin_offset(*item.box, along, free_space);
    if (!offset && axis == Axis::y && item.baseline)
      offset =
          alignment.kind == Alignment::last_baseline ? free_space - item.baseline_shim : item.baseline_shim;
    if (!offset) offset = position_of(alignment, along, item.box->right_to_left).offset(free_space);
    return grid_[axis].start_of(item.area[axis]) + *offset +
           start_side(model.margin, axis, box_.right_to_left);
  }

  void place_children() {
    out_.children.reserve(box_.children.size());
    auto item = items_.begin();
    for (LayoutBox* child : box_.children) {
      if (child->is_absolute()) {
        out_.children.push_back(
            {child, nullptr, {model_.frame.left, model_.frame.top, *inner_.x, *inner_.y}});
        continue;
      }
      const BoxModel model = item->model(context_);
      Fragment* fragment =
          context_.lay_out_for(in_.query, *child, model.constraints(Query::layout, item->used_width(model)));
      if (fragment == nullptr) {
        out_.is_complete = false;
        return;
      }
      const Px x = align_item(*item, model, Axis::x, fragment->width);
      const Px top = model_.frame.top + align_item(*item, model, Axis::y, fragment->height);
      model.place(out_, *fragment,
                  {model_.frame.left + (box_.right_to_left ? *inner_.x - x - fragment->width : x), top});
      offer_baselines(*item++, *fragment, top);
    }
    out_.inline_baseline = out_.first_baseline;
    if (box_.contains_absolute)
      out_.edit_extras().grid = std::make_shared<const GridGeometry>(std::move(grid_));
  }

  /// 10.6. In the first or last row that has items, one that shares a baseline wins, and then grid order
  /// decides.
  void offer_baselines(const GridItem& item, const Fragment& fragment, Px top) {
    const Alignment::Kind kind = item.alignment(Axis::y).kind;
    const BaselineRank first{item.area.y.begin, kind != Alignment::baseline, item.area.x.begin};
    const BaselineRank last{-item.area.y.end, kind != Alignment::last_baseline, -item.area.x.end};
    if (!out_.first_baseline || first < first_rank_) {
      first_rank_ = first;
      out_.first_baseline = top + alignment_baseline(*item.box, fragment, false);
    }
    if (!out_.last_baseline || last <= last_rank_) {
      last_rank_ = last;
      out_.last_baseline = top + alignment_baseline(*item.box, fragment, true);
    }
  }

  using BaselineRank = std::tuple<int, bool, int>;

  Context& context_;
  LayoutBox& box_;
  const Constraints& in_;
  Layout& out_;
  const BoxModel model_;
  ContainingBlock inner_;
  GridGeometry grid_;
  std::vector<GridItem> items_;
  BaselineRank first_rank_, last_rank_;
};

}  // namespace

void lay_out_grid(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  GridLayout layout(context, box, in, out);
  if (in.query == Query::widths) {
    layout.find_widths();
  } else {
    layout.run();
  }
}

}  // namespace smalti::layout
