#include "frame/frame_builder.hpp"

#include "frame/color.hpp"
#include "frame/walk/scene_walk.hpp"

namespace smalti::detail {

Result<> FrameBuilder::build(const Snapshot& snapshot, const TextureHook& show_texture,
                             OverlayMarks& overlays, Frame& frame, const RecordingPass& pass) {
  frame.clear();
  frame.width = snapshot.size.width;
  frame.height = snapshot.size.height;
  frame.background = premultiplied(snapshot.background);
  strokes_.restart(true);

  ItemWriter items(frame);
  Recorder recorder(frame, items, pass);
  FrameContext context{snapshot, limits_, bitmaps_,   show_texture, strokes_, overlays,
                       scratch_, frame,   callbacks_, items,        recorder};
  context.text_rendering = text_rendering;
  walk_root(context);
  if (context.error) return failure(*context.error);
  overlays.draw(frame);
  recorder.finish();
  return limits_.check(&Limits::image_pixels, static_cast<std::uint64_t>(items.totals().offscreen_pixels),
                       "the number of pixels in the frame's blurred and projected layers");
}

}  // namespace smalti::detail
