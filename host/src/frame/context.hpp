#pragma once

#include <smalti/external_image.hpp>
#include <smalti/limits.hpp>
#include <smalti/sdk/outline.hpp>
#include <smalti/text_rendering.hpp>

#include <optional>

#include "base/deadline.hpp"
#include "frame/callback_results.hpp"
#include "frame/damage/recorder.hpp"
#include "frame/item_writer.hpp"
#include "frame/overlays.hpp"
#include "frame/space/spaces.hpp"
#include "frame/stroke/stroke_queue.hpp"
#include "scene/snapshot.hpp"

namespace smalti::detail {

class BitmapCache;

/// Working memory that is kept from frame to frame. Each user leaves it free for the next.
struct FrameScratch {
  sdk::OutlineBuffer outline, box_outline;
  Polygon polygon;
  SpacesStack spaces;
};

struct TextureUse {
  /// For a callback's texture, it comes from the node's place in this scene.
  ExternalImageId id;
  /// The callback's content hash, or 0 if there is none.
  std::uint64_t callback = 0;
};

/// Is told of each GL texture that a frame shows, and may give a raster to paint in its place.
using TextureHook = std::function<Result<ImageRef>(const TextureUse& use, const ImageRef& texture)>;

/// What every step of building one frame shares.
struct FrameContext {
  const Snapshot& snapshot;
  const Limits& limits;
  BitmapCache& bitmaps;
  const TextureHook& show_texture;
  StrokeQueue& strokes;
  OverlayMarks& overlays;
  FrameScratch& scratch;
  Frame& frame;
  CallbackResults& callbacks;
  ItemWriter& items;
  Recorder& recorder;
  bool has_deadline = Deadline::is_active();
  TextRendering text_rendering;
  std::uint64_t visible_views = 0;
  /// The primitive or the group that is being added.
  ExternalImageId node;
  /// The first thing that went wrong. Building goes on, and its result is thrown away.
  std::optional<Error> error;

  void fail(Error cause) {
    if (!error) error = std::move(cause);
  }
};

}  // namespace smalti::detail
