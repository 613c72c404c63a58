#pragma once

#include "frame/context.hpp"

namespace smalti::detail {

/// Where the entries that are being walked will be painted.
struct Site {
  Spaces* spaces = nullptr;
  /// How many of the scratch's Spaces are in use.
  std::size_t level = 0;
  /// The cull rectangle, and the pixels that the surface has.
  smalti_pixel_rect visible{}, surface{};
  /// Whether the surface's pixels are the target's, and not those of a projected layer.
  bool on_target = true;
  /// Whether the surface is that of a group with effects, which a backdrop filter may look past.
  bool isolated = false;
  /// A group whose blend mode the projected layer around it applies.
  const Group* blended_outside = nullptr;
  /// A hash of the pipeline's id, and the numbers of this chunk's first primitive and group within it.
  std::uint32_t pipeline = 0;
  NodeCounts first_node;
  /// The renderer's options, less those that do not suit this surface.
  TextRendering text_rendering;

  const SceneData& scene() const { return spaces->scene(); }
  const Space& space(SpatialId id) const { return (*spaces)[id]; }

  Site culled_to(const smalti_pixel_rect& pixels) const {
    Site narrowed = *this;
    narrowed.visible = pixels;
    return narrowed;
  }
  /// With a Spaces of its own, which the caller must reset.
  Site nested(FrameContext& context) const {
    Site inner = *this;
    inner.spaces = &context.scratch.spaces[inner.level++];
    return inner;
  }
};

/// Culls an entry by its bounds.
bool may_be_visible(const Entry& entry, const Site& site);

/// A hash of all that the entries' items depend on, but for views, image callbacks and textures. The entries
/// are neighbours with one anchor.
std::uint64_t record_key(std::span<const Entry> entries, const Site& site);

/// The placement's clip chain, within the cull rectangle.
Clips clips_of(FrameContext& context, const Placement& placement, const Site& site);

/// Calls `body(site)` with the clips applied to all that it adds.
template <class Body>
void within_clips(FrameContext& context, const Clips& clips, const Site& site, const Body& body) {
  if (sdk::is_empty(clips.scissor)) return;
  if (clips.figures.count == 0) return body(site.culled_to(clips.scissor));
  const ItemWriter::OpenLayer layer = context.items.open_layer();
  body(site.culled_to(clips.scissor));
  context.items.close_layer(layer, LayerStyle{}, clips);
}

}  // namespace smalti::detail
