#include "render/frame_planner.hpp"

#include "frame/damage/backdrop_keys.hpp"

namespace smalti::detail {
namespace {

std::int64_t pixel_count(std::span<const smalti_pixel_rect> rects) {
  std::int64_t count = 0;
  for (const smalti_pixel_rect& rect : rects) count += sdk::pixel_count(rect);
  return count;
}

bool has_costly_surfaces(const Frame& frame) {
  const smalti_frame view = frame.view();
  return !frame.backdrops.empty() || std::ranges::any_of(frame.layers, [&](const smalti_layer& layer) {
    return !sdk::is_pointwise(view, layer);
  });
}

}  // namespace

FramePlanner::FramePlanner(const smalti_host& host, const Limits& limits, BitmapCache& bitmaps,
                           std::optional<Backend>& backend)
    : backend_(backend),
      builder_(host, limits, bitmaps),
      culler_([&backend](std::uint64_t key) { return backend->pin_surface(key); }) {}

Result<> FramePlanner::build(const Snapshot& snapshot, const TextureHook& show_texture,
                             const RecordingPass& pass) {
  marks_.restart(overlays_);
  return builder_.build(snapshot, show_texture, marks_, frame_, pass);
}

void FramePlanner::repaint_all() {
  damage_.assign(1, frame_.bounds());
  blit_ = {};
}

void FramePlanner::show_damage() {
  for (const smalti_pixel_rect& rect : damage_) marks_.mark(Overlay::damage, rect);
  marks_.draw_marks(frame_);
  item_count_ = frame_.item_count();
  repaint_all();
}

smalti_frame FramePlanner::view() const {
  smalti_frame view = frame_.view();
  view.damage = damage_.data();
  view.damage_count = static_cast<std::uint32_t>(damage_.size());
  view.move = blit_;
  return view;
}

Result<> FramePlanner::plan_untracked(const Snapshot& snapshot, const TextureHook& show_texture) {
  forget_frames();
  SMALTI_TRY(build(snapshot, show_texture, {}));
  item_count_ = frame_.item_count();
  repaint_all();
  return {};
}

Result<> FramePlanner::plan_tracked(const Snapshot& snapshot, const TextureHook& show_texture,
                                    const Target& target) {
  using Kind = RecordingPass::Kind;
  const bool may_cull =
      target.buffer_age > 0 && overlays_ == Overlay::none && backend_->takes_partial_frames();
  const bool skips_unchanged = may_cull && expects_small_damage_;
  records_.start_frame();
  SMALTI_TRY(build(snapshot, show_texture, {skips_unchanged ? Kind::changes : Kind::whole, &records_}));
  FrameRecord& recorded = records_.current();
  item_count_ = recorded.item_count;
  assign_backdrop_keys(recorded, records_.key_salt());

  const bool shows_damage = marks_.wants(Overlay::damage);
  tracker_.update(records_, frame_.scroll_hints, shows_damage ? 1 : target.buffer_age);
  records_.drop_previous();
  tracker_.damage().list(damage_);
  blit_ = tracker_.blit();
  if (shows_damage) show_damage();

  const bool culls = may_cull && backend_->accepts_partial(view(), target);
  if (may_cull) expects_small_damage_ = culls && 2 * pixel_count(damage_) < sdk::pixel_count(frame_.bounds());
  if (culls) culler_.reset(recorded, tracker_.damage());
  if (skips_unchanged && !(culls && culler_.has_all_needed(frame_)))
    SMALTI_TRY(build(snapshot, show_texture, {Kind::replay, &records_, culls ? &culler_ : nullptr}));
  copy_backdrop_keys(recorded, frame_);
  if (culls) culler_.cull(frame_);
  return {};
}

Result<smalti_frame> FramePlanner::plan(const Snapshot& snapshot, const TextureHook& show_texture,
                                        const Target& target) {
  builder_.text_rendering = text_rendering_;
  const bool tracks = target.buffer_age > 0 || kept_pixels_ || had_costly_surfaces_ ||
                      (overlays_ & Overlay::damage) != Overlay::none;
  SMALTI_TRY(tracks ? plan_tracked(snapshot, show_texture, target) : plan_untracked(snapshot, show_texture));
  kept_pixels_ = target.buffer_age > 0;
  had_costly_surfaces_ = backend_->takes_partial_frames() && has_costly_surfaces(frame_);
  ran_callbacks_ = builder_.ran_callbacks();
  return builder_.expand_strokes(frame_).map([this] { return view(); });
}

Result<smalti_frame> FramePlanner::plan_file(const Snapshot& snapshot, const TextureHook& show_texture) {
  builder_.text_rendering = {};
  SMALTI_TRY(plan_untracked(snapshot, show_texture));
  return builder_.expand_strokes(frame_).map([this] { return frame_.view(); });
}

void FramePlanner::finish_frame() {
  builder_.finish_frame();
  frame_.held.clear();
}

void FramePlanner::forget_frames() {
  tracker_.reset();
  records_.clear();
  had_costly_surfaces_ = false;
}

}  // namespace smalti::detail
