// Decides, for each frame, how much of the scene to lower and what to hand to the backend.
//
// For a backend that takes partial frames, the first pass lowers only what changed, which gives the damage.
// If unchanged items lie in the damage too, a second pass lowers those. Any other backend gets the whole
// frame, from one pass.
#pragma once

#include "frame/damage/damage_culler.hpp"
#include "frame/damage/damage_tracker.hpp"
#include "frame/frame_builder.hpp"
#include "render/backend.hpp"

namespace smalti::detail {

class FramePlanner {
 public:
  /// All four must outlive it. `backend` is whichever the renderer has at the time.
  FramePlanner(const smalti_host& host, const Limits& limits, BitmapCache& bitmaps,
               std::optional<Backend>& backend);

  /// The frame to draw to the target, with its damage. It is valid until `finish_frame`.
  Result<smalti_frame> plan(const Snapshot& snapshot, const TextureHook& show_texture, const Target& target);
  /// The whole frame, with no damage, for a file.
  Result<smalti_frame> plan_file(const Snapshot& snapshot, const TextureHook& show_texture);
  /// Lets go of the frame's images.
  void finish_frame();

  /// Whether the same snapshot would give the same frame again.
  bool is_repeatable() const { return !ran_callbacks_ && !marks_.wants(Overlay::damage); }
  /// Counts a frame that is the same as the last.
  void repeat() { tracker_.repeat(); }
  void forget_frames();
  void forget_strokes() { builder_.forget_strokes(); }
  void set_overlays(Overlay overlays) { overlays_ = overlays; }
  void set_text_rendering(TextRendering rendering) { text_rendering_ = rendering; }

  /// Of the last whole frame, however few of them were lowered.
  std::uint32_t item_count() const { return item_count_; }
  std::span<const smalti_gl_bitmap> textures() const { return frame_.textures; }

 private:
  Result<> build(const Snapshot& snapshot, const TextureHook& show_texture, const RecordingPass& pass);
  Result<> plan_untracked(const Snapshot& snapshot, const TextureHook& show_texture);
  Result<> plan_tracked(const Snapshot& snapshot, const TextureHook& show_texture, const Target& target);
  void show_damage();
  void repaint_all();
  smalti_frame view() const;

  std::optional<Backend>& backend_;
  FrameBuilder builder_;
  Frame frame_;
  RecordCache records_;
  DamageTracker tracker_;
  DamageCuller culler_;
  Overlay overlays_ = Overlay::none;
  TextRendering text_rendering_;
  OverlayMarks marks_;
  std::vector<smalti_pixel_rect> damage_;
  smalti_move blit_{};
  std::uint32_t item_count_ = 0;
  bool ran_callbacks_ = false;
  /// An app that never keeps its pixels does not pay for records, unless they can save it a blur. The first
  /// frame is recorded, because that of an app that keeps its pixels has an age of 0 too.
  bool kept_pixels_ = true, had_costly_surfaces_ = false;
  /// False while most of each frame changes, when two passes would cost more than one.
  bool expects_small_damage_ = true;
};

}  // namespace smalti::detail
