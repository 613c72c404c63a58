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

  /// One pass over the snapshot. The frame points into it, and its strokes have no outlines yet. The hook may
  /// be empty. An image callback runs once, however many passes there are until `finish_frame`.
  Result<> build(const Snapshot& snapshot, const TextureHook& show_texture, OverlayMarks& overlays,
                 Frame& frame, const RecordingPass& pass = {});
  /// Gives outlines to the strokes among the frame's items. They last until the next call.
  Result<> expand_strokes(Frame& frame) { return strokes_.expand(frame, host_, limits_); }
  /// Whether an image callback ran, so that the same snapshot could give another frame.
  bool ran_callbacks() const { return !callbacks_.empty(); }
  void finish_frame() { callbacks_.clear(); }
  void forget_strokes() { strokes_.restart(false); }

  TextRendering text_rendering;

 private:
  const smalti_host& host_;
  const Limits& limits_;
  BitmapCache& bitmaps_;
  StrokeQueue strokes_;
  CallbackResults callbacks_;
  FrameScratch scratch_;
};

}  // namespace smalti::detail
