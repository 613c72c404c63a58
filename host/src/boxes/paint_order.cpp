// CSS 2, Appendix E. A stacking context paints:
//
//   1. its own decoration;
//   2. the stacking contexts in it with a negative z-index;
//   3. the decoration of its unpositioned blocks;
//   4. its floats;
//   5. its own content and that of those blocks, with the inline boxes;
//   6. their outlines, and its own;
//   7. its positioned boxes and the stacking contexts without a z-index, in tree order;
//   8. the stacking contexts with a positive z-index.
//
// A float, an inline box and a positioned box are each painted atomically, by steps 1 and 3 to 6. What is
// inside them for steps 2, 7 and 8 belongs to the stacking context round them.
#include "boxes/paint_order.hpp"

#include <algorithm>

#include "boxes/box_painter.hpp"
#include "boxes/box_scopes.hpp"

namespace smalti::detail {
namespace {

/// A stacking context that a z-index takes out of tree order, or a level of those inside a large box.
struct Reordered {
  std::int32_t z_index = 0;
  PlacedBox* box = nullptr;
  const ZLevel* level = nullptr;
  /// The outermost clip in which nothing lies above it.
  const Scope* topmost_in = nullptr;
};

/// Those of one stacking context, by z-index and then in tree order.
class ZOrder {
 public:
  ZOrder() = default;
  /// `context` is null if it is outside the run.
  ZOrder(std::span<PlacedBox> boxes, PlacedBox* context) {
    if (context != nullptr) add_levels(*context);
    add_boxes(boxes);
    if (entries_.empty()) return;
    std::ranges::stable_sort(entries_, {}, &Reordered::z_index);
    negative_count_ = std::ranges::lower_bound(entries_, 0, {}, &Reordered::z_index) - entries_.begin();
    for (std::size_t i = entries_.size(); i > negative_count_; --i) find_topmost(entries_[i - 1], context);
  }

  std::span<const Reordered> negative() const { return std::span(entries_).first(negative_count_); }
  std::span<const Reordered> positive() const { return std::span(entries_).subspan(negative_count_); }

 private:
  void add_levels(PlacedBox& placed) {
    if (placed.painted_children == nullptr) return;
    for (const ZLevel& level : placed.painted_children->levels) {
      if (level.z_index != 0) entries_.push_back({level.z_index, &placed, &level});
    }
  }

  void add_boxes(std::span<PlacedBox> boxes) {
    for_each_sibling(boxes, [this](PlacedBox& placed) {
      if (placed.z_index() != 0) entries_.push_back({placed.z_index(), &placed});
      if (placed.stacking.stacking_context) return;
      add_levels(placed);
      add_boxes(placed.descendants());
    });
  }

  /// From the top down, so the first entry to reach a clip is the topmost in it.
  static void find_topmost(Reordered& entry, const PlacedBox* context) {
    Scope* scope = entry.level != nullptr ? entry.box->inner_scope.none : entry.box->outer_scope;
    for (; scope->kind == Scope::Kind::overflow && (context == nullptr || scope->box >= context) &&
           !scope->has_topmost;
         scope = scope->parent) {
      scope->has_topmost = true;
      entry.topmost_in = scope;
    }
  }

  std::vector<Reordered> entries_;
  std::size_t negative_count_ = 0;
};

class PaintOrder {
 public:
  explicit PaintOrder(PlacedRun& run)
      : run_(run), scopes_(build_scopes(run)), out_(run), painter_(run, out_) {}

  /// Each step goes into a list of its own.
  void paint_steps() {
    const ZOrder order(run_.boxes, nullptr);
    paint_levels(order.negative());
    for (const Phase phase : all_phases) {
      paint_siblings(run_.boxes, phase);
      if (std::vector<Segment> segments = out_.take(); !segments.empty())
        run_.painted[phase] = std::move(segments[0].list);
    }
    paint_positioned(run_.boxes);
    finish_level(0);
    paint_levels(order.positive());
    add_scrollbars(run_);
  }

  DisplayList paint_whole() {
    const ZOrder order(run_.boxes, nullptr);
    paint_reordered(order.negative());
    for (const Phase phase : all_phases) paint_siblings(run_.boxes, phase);
    paint_positioned(run_.boxes);
    paint_reordered(order.positive());
    add_scrollbars(run_);
    std::vector<Segment> segments = out_.take();
    return segments.empty() ? DisplayList() : std::move(segments[0].list);
  }

 private:
  void finish_level(std::int32_t z_index) {
    if (std::vector<Segment> segments = out_.take(); !segments.empty())
      run_.painted.levels.push_back({z_index, std::move(segments)});
  }

  void paint_levels(std::span<const Reordered> entries) {
    for (std::size_t i = 0; i < entries.size(); ++i) {
      paint_reordered(entries.subspan(i, 1));
      if (i + 1 == entries.size() || entries[i + 1].z_index != entries[i].z_index)
        finish_level(entries[i].z_index);
    }
  }

  /// Steps 2 and 8. The topmost box in a clip gets a part of that to itself, which then takes the scrollbars.
  void paint_reordered(std::span<const Reordered> entries) {
    for (const Reordered& entry : entries) {
      if (entry.topmost_in != nullptr) out_.close(*entry.topmost_in);
      if (entry.level != nullptr) {
        add_level(*entry.box, *entry.level);
      } else {
        paint_layer(*entry.box);
      }
    }
  }

  void add_level(PlacedBox& large, const ZLevel& level) {
    for (const Segment& segment : level.segments)
      add_list(out_.in(large.inner_scope[segment.escape]), segment.list, large.padding_box().origin());
  }

  /// Step 7.
  void paint_positioned(std::span<PlacedBox> boxes) {
    for_each_sibling(boxes, [this](PlacedBox& placed) {
      if (!placed.stacking.positioned) return paint_positioned_inside(placed);
      if (placed.z_index() == 0) paint_layer(placed);
    });
  }

  void paint_positioned_inside(PlacedBox& placed) {
    if (placed.painted_children == nullptr) return paint_positioned(placed.descendants());
    const std::vector<ZLevel>& levels = placed.painted_children->levels;
    if (const auto level = std::ranges::find(levels, 0, &ZLevel::z_index); level != levels.end())
      add_level(placed, *level);
  }

  /// A positioned box, with the positioned boxes inside it.
  void paint_layer(PlacedBox& placed) {
    // Its keys must be bound even if it paints nothing.
    if (placed.stacking.animated) out_.in(placed.own_scope);
    const ZOrder order = placed.stacking.stacking_context ? ZOrder(placed.descendants(), &placed) : ZOrder();
    painter_.paint_decoration(placed);
    paint_reordered(order.negative());
    paint_inside(placed);
    paint_positioned_inside(placed);
    paint_reordered(order.positive());
  }

  /// Steps 3 to 6.
  void paint_inside(PlacedBox& placed) {
    for (const Phase phase : all_phases) paint_phase_inside(placed, phase);
  }

  void paint_phase_inside(PlacedBox& placed, Phase phase) {
    if (phase == Phase::foreground) {
      if (has_scroll_id(placed) || has_scrollbars(placed)) out_.in(placed.inner_scope.none);
      painter_.paint_content(placed);
    }
    if (placed.painted_children == nullptr) {
      paint_siblings(placed.descendants(), phase);
    } else if (const DisplayList& list = (*placed.painted_children)[phase]; !list.empty()) {
      add_list(out_.in(placed.inner_scope.none), list, placed.padding_box().origin());
    }
    if (phase == Phase::outline && placed.box.edges->outline.line.style != BorderStyle::none) {
      painter_.paint_outline(placed);
      if (has_scrollbars(placed)) out_.in(placed.inner_scope.none);
    }
  }

  /// One of steps 3 to 6, for the unpositioned among the boxes.
  void paint_siblings(std::span<PlacedBox> boxes, Phase phase) {
    for_each_sibling(boxes, [&](PlacedBox& placed) {
      if (placed.stacking.positioned) return;
      if (placed.box.flow == Box::Flow::block) {
        if (phase == Phase::background) painter_.paint_decoration(placed);
        paint_phase_inside(placed, phase);
      } else if (phase == (placed.box.flow == Box::Flow::floating ? Phase::floats : Phase::foreground)) {
        painter_.paint_decoration(placed);
        paint_inside(placed);
      }
    });
  }

  PlacedRun& run_;
  std::deque<Scope> scopes_;
  ScopeWriter out_;
  BoxPainter painter_;
};

}  // namespace

void paint_run(PlacedRun& run) {
  PaintOrder(run).paint_steps();
}

DisplayList paint_root(PlacedRun& run) {
  return PaintOrder(run).paint_whole();
}

}  // namespace smalti::detail
