#include "frame/space/spaces.hpp"

#include "base/overloaded.hpp"

namespace smalti::detail {
namespace {

/// One axis of a sticky frame. Its edges are counted from where its margins want them at the least.
struct StickyAxis {
  std::optional<double> past_start, before_end;
  double min_offset, max_offset, applied;

  double offset() const {
    double total = 0;
    if (past_start) total = std::max(0.0, applied - *past_start);
    if (before_end && total == 0) total = std::min(0.0, applied + *before_end);
    return std::max(min_offset, std::min(total, max_offset)) - applied;
  }
};

Point sticky_offset(const StickyFrame& frame, const Rect& scrollport) {
  const auto gap = [](std::optional<double> margin, double distance) {
    return margin ? std::optional(distance - *margin) : std::nullopt;
  };
  const Rect& rect = frame.rect;
  return {StickyAxis{gap(frame.margins.left, rect.x - scrollport.x),
                     gap(frame.margins.right, scrollport.right() - rect.right()), frame.min_offset.x,
                     frame.max_offset.x, frame.applied_offset.x}
              .offset(),
          StickyAxis{gap(frame.margins.top, rect.y - scrollport.y),
                     gap(frame.margins.bottom, scrollport.bottom() - rect.bottom()), frame.min_offset.y,
                     frame.max_offset.y, frame.applied_offset.y}
              .offset()};
}

/// Stops an offset where the content's snapped edge meets the viewport's, so that no gap opens between them.
Point within_snapped_range(const Space& outer, const ScrollFrame& frame, Point offset) {
  if (outer.kind != Space::Kind::affine || !outer.pixels.is_axis_aligned()) return offset;
  const Rect range = Pipeline::scroll_range(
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

Space::Space(const Transform& to_surface, Point whole_shift, const Rect& viewport)
    : world(to_surface), shift(whole_shift), scrollport(viewport), plane(Homography::from(to_surface)) {
  const double area = std::abs(plane.determinant());
  if (!(area > 1e-14 && area < 1e100)) return;
  if (std::abs(plane.w.x) + std::abs(plane.w.y) > 1e-12 * std::abs(plane.w.constant)) {
    kind = Kind::projective;
  } else if (plane.w.constant > 0) {
    kind = Kind::affine;
    affine = plane.tangent_at({});
    pixels = PixelSpace(affine, shift);
  }
}

// The back shows where the inverse takes the direction of view to negative z.
bool Space::is_back_facing() const {
  double determinant = 0;
  for (int row = 0; row < 4; ++row)
    determinant += (row % 2 == 0 ? 1 : -1) * world.at(row, 2) * minor_without_z(world, row);
  return determinant * minor_without_z(world, 2) < 0;
}

Linear Space::nearness() const {
  return plane.inverse().pull_back({world.at(2, 0), world.at(2, 1), world.at(2, 3)});
}

Space Space::moved(Point by) const {
  const bool level = world.at(2, 0) == 0 && world.at(2, 1) == 0 && world.at(3, 2) == 0;
  if (kind != Kind::affine || !pixels.is_axis_aligned() || !level) {
    return {world * Transform::translate(by.x, by.y), shift, scrollport.moved(-by)};
  }
  const Point pixel_offset = affine.apply_linear(by);
  return {world, shift - Point{round_whole(-pixel_offset.x), round_whole(-pixel_offset.y)},
          scrollport.moved(-by)};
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

void Spaces::reset(const Snapshot& snapshot, const Pipeline& pipeline, const Space& base) {
  outer_ = nullptr;
  start(snapshot, pipeline, SpatialId::root, base);
}

void Spaces::reset(Spaces& outer, SpatialId root, double scale) {
  outer_ = &outer;
  const Space& seen = outer[root];
  start(outer.snapshot(), outer.pipeline(), root,
        {Transform::scale(scale, scale, seen.is_back_facing() ? -1 : 1), {}, seen.scrollport});
}

void Spaces::start(const Snapshot& snapshot, const Pipeline& pipeline, SpatialId root, const Space& base) {
  snapshot_ = &snapshot;
  pipeline_ = &pipeline;
  root_ = root;
  ++generation_;
  used_ = 0;
  scroll_frames_.clear();
  slots_.resize(std::max(slots_.size(), scene().spaces.size()));
  remember(root, base);
}

const Space& Spaces::remember(SpatialId id, const Space& space) {
  if (used_ == storage_.size()) storage_.emplace_back();
  const Space& stored = storage_[used_++] = space;
  slots_[static_cast<std::size_t>(id)] = {generation_, &stored};
  return stored;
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
    return {here.flat_transform(), {}, seen.scrollport};
  }
  const SpatialNode& node = scene()[id];
  const Space& parent = (*this)[node.parent];
  return std::visit(
      Overloaded{
          [&](const ReferenceFrame& frame) {
            const Transform own = snapshot_->current(frame.transform).about(frame.origin);
            const Transform base =
                scene()[node.parent].preserves_3d ? parent.world : parent.plane.flat_transform();
            return Space(base * own, parent.shift, parent.scrollport.moved({-own.at(0, 3), -own.at(1, 3)}));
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
