#include "frame/frame_builder.hpp"

#include "frame/color.hpp"
#include "frame/scene_walk.hpp"

namespace smalti::detail {

Result<> FrameBuilder::build(const Snapshot& snapshot, const TextureHook& show_texture,
                             OverlayMarks& overlays, Frame& frame) {
  frame.clear();
  frame.width = snapshot.size.width;
  frame.height = snapshot.size.height;
  frame.background = premultiplied(snapshot.background);
  strokes_.restart(true);

  FrameContext context{snapshot, limits_, bitmaps_, show_texture, strokes_, overlays, scratch_, frame};
  add_visible_items(context);
  if (context.error) return failure(*context.error);
  SMALTI_TRY(limits_.check(&Limits::image_pixels,
                           static_cast<std::uint64_t>(context.items.offscreen_pixels()),
                           "the number of pixels in the frame's blurred and projected layers"));
  return strokes_.expand(frame, host_, limits_);
}

}  // namespace smalti::detail
