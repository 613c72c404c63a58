#pragma once

#include <smalti/limits.hpp>

#include "frame/context.hpp"

namespace smalti::detail {

/// Turns snapshots into frames, and keeps its working memory from one to the next.
class FrameBuilder {
 public:
  /// The first three must outlive it.
  FrameBuilder(const smalti_host& host, const Limits& limits, BitmapCache& bitmaps,
               TextureReader read_texture = {})
      : host_(host), limits_(limits), bitmaps_(bitmaps), read_texture_(std::move(read_texture)) {}

  /// The frame points into the snapshot, and its strokes last until the next call.
  Result<> build(const Snapshot& snapshot, OverlayMarks& overlays, Frame& frame);
  void forget_strokes() { strokes_.restart(false); }

 private:
  const smalti_host& host_;
  const Limits& limits_;
  BitmapCache& bitmaps_;
  TextureReader read_texture_;
  StrokeQueue strokes_;
  FrameScratch scratch_;
};

}  // namespace smalti::detail
