#pragma once

#include <smalti/limits.hpp>

#include "frame/context.hpp"

namespace smalti::detail {

/// Turns snapshots into frames, and keeps its working memory from one to the next.
class FrameBuilder {
 public:
  /// All three must outlive it.
  FrameBuilder(const smalti_host& host, const Limits& limits, BitmapCache& bitmaps)
      : host_(host), limits_(limits), bitmaps_(bitmaps) {}

  /// The frame points into the snapshot, and its strokes last until the next call. The hook may be empty.
  Result<> build(const Snapshot& snapshot, const TextureHook& show_texture, OverlayMarks& overlays,
                 Frame& frame);
  void forget_strokes() { strokes_.restart(false); }

 private:
  const smalti_host& host_;
  const Limits& limits_;
  BitmapCache& bitmaps_;
  StrokeQueue strokes_;
  FrameScratch scratch_;
};

}  // namespace smalti::detail
