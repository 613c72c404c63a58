#include "document/hit_test.hpp"

#include "document/containment.hpp"
#include "frame/space/planes.hpp"
#include "scene/scrollbars.hpp"

namespace smalti::detail {
namespace {

/// Searches one pipeline from back to front.
class HitSearch {
 public:
  static void run(const Snapshot& snapshot, const PipelineId& id, const Space& base, Point point,
                  std::vector<Hit>& hits) {
    const Pipeline* pipeline = snapshot.pipeline(id);
    if (pipeline == nullptr) return;
    HitSearch search(id, point, hits);
    search.spaces_.reset(snapshot, *pipeline, base);
    search.visit(pipeline->scene.data().content);
  }

 private:
  HitSearch(const PipelineId& id, Point point, std::vector<Hit>& hits)
      : id_(id), point_(point), hits_(hits) {}

  bool may_hold_point(const Entry& entry) {
    if (is_unbounded(entry.bounds)) return true;
    const Space& space = spaces_[entry.anchor];
    if (space.kind != Space::Kind::affine) return space.kind == Space::Kind::projective;
    return space.affine.apply(entry.bounds).outset(1).contains(point_ - space.shift);
  }

  bool reaches(const Placement& placement) {
    for (ClipChainId chain = placement.clips; chain != ClipChainId::none;
         chain = spaces_.scene()[chain].parent) {
      const ClipNode& node = spaces_.scene()[chain];
      if (!lets_through(spaces_[node.space], node.clip, point_)) return false;
    }
    return placement.backface_visible || !spaces_[placement.space].is_back_facing();
  }

  void test(const Space& space, const HitArea& area, const ScrollId& scroll_frame = {}) {
    if (!contains(space, area.box, point_)) return;
    hits_.push_back(
        {area.tag, id_, to_local(space, point_).value_or(Point{}) - area.box.rect.origin(), scroll_frame});
  }

  void visit(const Entry& entry) {
    if (entry.bounds.empty() || !may_hold_point(entry)) return;
    const SceneData& scene = spaces_.scene();
    switch (entry.kind) {
      case Entry::Kind::primitive: return visit(scene.primitives[entry.index]);
      case Entry::Kind::group: return visit(scene.groups[entry.index]);
      case Entry::Kind::scrollbars: return visit(scene.scrollbars[entry.index]);
      case Entry::Kind::branch:
        for (const Entry& child : scene.children(entry)) visit(child);
    }
  }

  void visit(const PlacedPrimitive& placed) {
    const auto* area = std::get_if<HitArea>(&placed.primitive);
    const auto* view = std::get_if<VirtualView>(&placed.primitive);
    if ((area == nullptr && view == nullptr) || !reaches(placed.placement)) return;
    const Space& space = spaces_[placed.placement.space];
    if (area != nullptr) return test(space, *area);
    if (contains(space, {view->rect}, point_))
      run(spaces_.snapshot(), view->pipeline, view_space(space, view->rect), point_, hits_);
  }

  void visit(const GroupNode& node) {
    if (!reaches(node.group.placement)) return;
    if (!node.group.preserve_3d) return visit(node.content);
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

  const PipelineId& id_;
  Point point_;
  std::vector<Hit>& hits_;
  Spaces spaces_;
};

}  // namespace

std::vector<Hit> hit_test(const Snapshot& snapshot, Point logical_point) {
  std::vector<Hit> hits;
  const Point point = logical_point * snapshot.scale;
  if (Rect{0, 0, 1.0 * snapshot.size.width, 1.0 * snapshot.size.height}.contains(point)) {
    HitSearch::run(snapshot, snapshot.root, root_space(snapshot), point, hits);
  }
  std::ranges::reverse(hits);
  return hits;
}

}  // namespace smalti::detail
