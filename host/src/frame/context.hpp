#pragma once

#include <smalti/limits.hpp>
#include <smalti/sdk/outline.hpp>

#include <optional>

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
  /// One for each level of views and projected layers.
  std::deque<Spaces> spaces;
};

/// Gives the pixels of an image that is a GL texture. Without one, such an image is an error.
using TextureReader = std::function<Result<ImageRef>(const ImageRef& texture)>;

/// What every step of building one frame shares.
struct FrameContext {
  const Snapshot& snapshot;
  const Limits& limits;
  BitmapCache& bitmaps;
  const TextureReader& read_texture;
  StrokeQueue& strokes;
  OverlayMarks& overlays;
  FrameScratch& scratch;
  Frame& frame;
  ItemWriter items{frame};
  /// The first thing that went wrong. Building goes on, and its result is thrown away.
  std::optional<Error> error;

  void fail(Error cause) {
    if (!error) error = std::move(cause);
  }
};

}  // namespace smalti::detail
