#include "frame/space/spaces.hpp"

#include "base/hash.hpp"
#include "base/overloaded.hpp"

namespace smalti::detail {
namespace {

/// Stops an offset where the content's snapped edge meets the viewport's, so that no gap opens between them.
Point within_snapped_range(const Space& outer, const ScrollFrame& frame, Point offset) {
  if (outer.kind != Space::Kind::affine || !outer.pixels.is_axis_aligned()) return offset;
  const Rect range = scroll_range(
      {.viewport = outer.pixels.snapped(frame.viewport), .content = outer.pixels.snapped(frame.content)});
  const Size scale = outer.pixels.scale();
  return {std::clamp(offset.x, range.x / scale.width, range.right() / scale.width),
          std::clamp(offset.y, range.y / scale.height, range.bottom() / scale.height)};
}

/// The determinant of the 3×3 matrix that is left without one row and the column of z.
double minor_without_z(const Transform& m, int row) {
  std::array<Linear, 3> rows;
  for (int from = 0, to = 0; from < 4; ++from) {
    if (from != row) rows[static_cast<std::size_t>(to++)] = {m.at(from, 0), m.at(from, 1), m.at(from, 3)};
  }
  return Homography{rows[0], rows[1], rows[2]}.determinant();
}

}  // namespace

Space::Space(const Transform& to_surface, Point whole_shift, const Rect& viewport, Point origin)
    : world(to_surface),
      shift(whole_shift),
      scrollport(viewport),
      chunk_origin(origin),
      plane(Homography::from(to_surface)) {
  const double area = std::abs(plane.determinant());
  if (!(area > 1e-14 && area < 1e100)) return;
  if (std::abs(plane.w.x) + std::abs(plane.w.y) > 1e-12 * std::abs(plane.w.constant)) {
    kind = Kind::projective;
  } else if (plane.w.constant > 0) {
    kind = Kind::affine;
    affine = plane.tangent_at({});
    pixels = PixelSpace(affine * Affine::translation(-origin), shift).rebased(origin);
  }
}

// The back shows where the inverse takes the direction of view to negative z.
bool Space::is_back_facing() const {
  double determinant = 0;
  for (int row = 0; row < 4; ++row)
    determinant += (row % 2 == 0 ? 1 : -1) * world.at(row, 2) * minor_without_z(world, row);
  return determinant * minor_without_z(world, 2) < 0;
}

Linear Space::depth() const {
  return plane.inverse().pull_back({world.at(2, 0), world.at(2, 1), world.at(2, 3)});
}

Space Space::moved(Point by) const {
  const bool faces_viewer = world.at(2, 0) == 0 && world.at(2, 1) == 0 && world.at(3, 2) == 0;
  if (kind != Kind::affine || !pixels.is_axis_aligned() || !faces_viewer) {
    return {world * Transform::translate(by.x, by.y), shift, scrollport.moved(-by), chunk_origin};
  }
  const Point pixel_offset = affine.apply_linear(by);
  return {world, shift - Point{round_whole(-pixel_offset.x), round_whole(-pixel_offset.y)},
          scrollport.moved(-by), chunk_origin};
}

Space Space::rebased(Point offset) const {
  if (offset == Point{}) return *this;
  return {world * Transform::translate(offset.x, offset.y), shift, scrollport.moved(-offset),
          chunk_origin + offset};
}

Space root_space(const Snapshot& snapshot) {
  const double scale = snapshot.scale;
  return {
      Transform::scale(scale, scale), {}, {0, 0, snapshot.size.width / scale, snapshot.size.height / scale}};
}

Space view_space(const Space& outer, const Rect& view) {
  Homography plane = outer.plane * Homography::from(Affine::translation(view.origin()));
  if (outer.kind == Space::Kind::affine && outer.pixels.is_axis_aligned()) {
    plane = Homography::from(outer.affine);
    plane.x.constant = round_whole(outer.affine.apply(view.origin()).x);
    plane.y.constant = round_whole(outer.affine.apply(view.origin()).y);
  }
  return {plane.flat_transform(), outer.shift, {0, 0, view.width, view.height}};
}

void Spaces::reset(const Snapshot& snapshot, const Pipeline& pipeline, const ChunkView& chunk,
                   const Space& base) {
  outer_ = nullptr;
  start(snapshot, pipeline, chunk, SpatialId::root, base);
}

void Spaces::reset(Spaces& outer, const ChunkNode& node) {
  reset(outer.snapshot(), outer.pipeline(), outer.chunk().nested(node),
        outer[node.space].rebased(node.offset));
}

void Spaces::reset(Spaces& outer, SpatialId root, double scale) {
  outer_ = &outer;
  const Space& seen = outer[root];
  const Space surface(Transform::scale(scale, scale, seen.is_back_facing() ? -1 : 1), {},
                      seen.scrollport.moved(seen.chunk_origin));
  start(outer.snapshot(), outer.pipeline(), outer.chunk(), root, surface.rebased(seen.chunk_origin));
}

void Spaces::start(const Snapshot& snapshot, const Pipeline& pipeline, const ChunkView& chunk, SpatialId root,
                   const Space& base) {
  snapshot_ = &snapshot;
  pipeline_ = &pipeline;
  chunk_ = chunk;
  root_ = root;
  ++generation_;
  used_ = 0;
  scroll_frames_.clear();
  last_ = &insert(root, base);
}

Spaces::Slot& Spaces::slot_of(SpatialId id) {
  for (std::size_t i = mix_bits(static_cast<std::uint64_t>(id));; ++i) {
    Slot& slot = slots_[i & (slots_.size() - 1)];
    if (slot.generation != generation_ || slot.resolved->id == id) return slot;
  }
}

Spaces::Resolved& Spaces::insert(SpatialId id, const Space& space) {
  if (2 * used_ == slots_.size()) {
    slots_.assign(2 * slots_.size(), {});
    for (std::size_t i = 0; i < used_; ++i) slot_of(storage_[i].id) = {generation_, &storage_[i]};
  }
  if (used_ == storage_.size()) storage_.emplace_back();
  Resolved& stored = storage_[used_++];
  stored.id = id;
  stored.space = space;
  stored.hash = 0;
  slot_of(id) = {generation_, &stored};
  return stored;
}

std::uint64_t Spaces::hash(SpatialId id) {
  Resolved& resolved = find(id);
  if (resolved.hash == 0) {
    const Space& space = resolved.space;
    resolved.hash = hash_values(space.world, space.shift, space.scrollport, space.chunk_origin);
  }
  return resolved.hash;
}

bool Spaces::descends_from_root(SpatialId id) const {
  while (scene()[id].depth > scene()[root_].depth) id = scene()[id].parent;
  return id == root_;
}

Space Spaces::resolve(SpatialId id) {
  if (outer_ != nullptr && !descends_from_root(id)) {
    const Space& seen = (*outer_)[id];
    const Homography here =
        (*this)[root_].plane * (*outer_)[root_].to_surface().inverse() * seen.to_surface();
    return {here.flat_transform(), {}, seen.scrollport, seen.chunk_origin};
  }
  const SpatialNode& node = scene()[id];
  const Space& parent = (*this)[node.parent];
  return std::visit(
      Overloaded{
          [&](const ReferenceFrame& frame) {
            const Transform own = snapshot_->current(frame.transform).about(frame.origin);
            const Transform base =
                scene()[node.parent].preserves_3d ? parent.world : parent.plane.flat_transform();
            // The scrollport follows the translation of the pipeline's origin, whichever chunk this is.
            const Point zero = -parent.chunk_origin;
            const auto moved = [&](int row) {
              return own.at(row, 0) * zero.x + own.at(row, 1) * zero.y + own.at(row, 3);
            };
            return Space(base * own, parent.shift, parent.scrollport.moved(zero - Point{moved(0), moved(1)}),
                         parent.chunk_origin);
          },
          [&](const ScrollFrame& frame) {
            scroll_frames_.push_back(id);
            const Point offset = within_snapped_range(parent, frame, pipeline_->scroll_offset(frame));
            Space space = parent.moved(-offset);
            space.scrollport = frame.viewport.moved(offset);
            return space;
          },
          [&](const StickyFrame& frame) { return parent.moved(sticky_offset(frame, parent.scrollport)); }},
      node.frame);
}

}  // namespace smalti::detail
