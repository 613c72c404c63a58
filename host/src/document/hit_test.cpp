#include "document/hit_test.hpp"

#include "document/containment.hpp"
#include "frame/space/planes.hpp"
#include "scene/scrollbars.hpp"

namespace smalti::detail {
namespace {

/// What the search of every chunk shares.
struct HitQuery {
  const Snapshot& snapshot;
  Point point;
  SpacesStack spaces;
  std::vector<Hit> hits;
};

/// Searches one chunk from back to front.
class HitSearch {
 public:
  static void run(HitQuery& query, std::size_t level, const PipelineId& id, const Space& base) {
    const Pipeline* pipeline = query.snapshot.pipelines.find(id);
    if (pipeline == nullptr) return;
    query.spaces[level].reset(query.snapshot, *pipeline, pipeline->index.root(), base);
    HitSearch(query, level, id).visit(pipeline->scene.data().root());
  }

 private:
  HitSearch(HitQuery& query, std::size_t level, const PipelineId& id)
      : query_(query), level_(level), id_(id), point_(query.point), spaces_(query.spaces[level]) {}

  bool may_contain_point(const Entry& entry) {
    const Rect& bounds = spaces_.chunk().bounds(entry);
    if (bounds.empty() || is_unbounded(bounds)) return !bounds.empty();
    const Space& space = spaces_[entry.anchor];
    if (space.kind != Space::Kind::affine) return space.kind == Space::Kind::projective;
    return space.affine.apply(bounds).outset(snapping_margin).contains(point_ - space.shift);
  }

  bool is_hittable(const Placement& placement) {
    for (ClipChainId chain = placement.clips; chain != ClipChainId::none;
         chain = spaces_.scene()[chain].parent) {
      const ClipNode& node = spaces_.scene()[chain];
      if (!clip_contains(spaces_[node.space], node.clip, point_)) return false;
    }
    return placement.backface_visible || !spaces_[placement.space].is_back_facing();
  }

  void test(const Space& space, const HitArea& area, const ScrollId& scroll_frame = {}) {
    if (!contains(space, area.box, point_)) return;
    query_.hits.push_back(
        {area.tag, id_, to_local(space, point_).value_or(Point{}) - area.box.rect.origin(), scroll_frame});
  }

  void visit(const Entry& entry) {
    if (!may_contain_point(entry)) return;
    const SceneData& scene = spaces_.scene();
    switch (entry.kind) {
      case Entry::Kind::primitive: return visit(scene.primitives[entry.index]);
      case Entry::Kind::group: return visit(scene.groups[entry.index]);
      case Entry::Kind::scrollbars: return visit(scene.scrollbars[entry.index]);
      case Entry::Kind::chunk: return visit(scene.chunks[entry.index]);
      case Entry::Kind::branch:
        for (const Entry& child : scene.children(entry)) visit(child);
    }
  }

  void visit(const ChunkNode& node) {
    query_.spaces[level_ + 1].reset(spaces_, node);
    HitSearch(query_, level_ + 1, id_).visit(node.chunk->root());
  }

  void visit(const PlacedPrimitive& placed) {
    const auto* area = std::get_if<HitArea>(placed.primitive);
    const auto* view = std::get_if<VirtualView>(placed.primitive);
    if ((area == nullptr && view == nullptr) || !is_hittable(placed.placement)) return;
    const Space& space = spaces_[placed.placement.space];
    if (area != nullptr) return test(space, *area);
    if (contains(space, {view->rect}, point_))
      run(query_, level_ + 1, view->pipeline, view_space(space, view->rect));
  }

  void visit(const GroupNode& node) {
    if (!is_hittable(node.group.placement)) return;
    if (!node.group.preserve_3d) return visit(spaces_.scene().content(node));
    const std::vector<Plane> planes = collect_planes(spaces_, node);
    for (const PlanePiece& piece : sort_planes(spaces_, planes, Rect{point_.x, point_.y, 0, 0}.outset(1))) {
      if (std::ranges::any_of(piece.cuts, [this](const Linear& cut) { return cut(point_) < 0; })) continue;
      for (const Entry& entry : piece.plane->entries) visit(entry);
    }
  }

  void visit(const ScrollbarsNode& bars) {
    const SpatialNode& node = spaces_.scene()[bars.scroll_frame];
    const auto& frame = std::get<ScrollFrame>(node.frame);
    const ScrollbarLayout layout =
        lay_out_scrollbars(frame, bars.style, spaces_.pipeline().scroll_offset(frame));
    for (std::size_t part = 0; part < layout.size(); ++part) {
      const HitTag tag{bars.style.hit_id, static_cast<std::uint16_t>(HitTag::scrollbar_part | part)};
      test(spaces_[node.parent], {{layout[part]}, tag}, frame.id);
    }
  }

  HitQuery& query_;
  std::size_t level_;
  const PipelineId& id_;
  Point point_;
  Spaces& spaces_;
};

}  // namespace

std::vector<Hit> hit_test(const Snapshot& snapshot, Point logical_point) {
  HitQuery query{snapshot, logical_point * snapshot.scale};
  if (Rect{0, 0, 1.0 * snapshot.size.width, 1.0 * snapshot.size.height}.contains(query.point))
    HitSearch::run(query, 0, snapshot.root, root_space(snapshot));
  std::ranges::reverse(query.hits);
  return std::move(query.hits);
}

}  // namespace smalti::detail
