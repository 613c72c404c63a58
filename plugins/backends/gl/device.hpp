#pragma once

#include <smalti/sdk/backend.h>

#include "painter.hpp"

namespace smalti::gl {

/// All that the backend keeps in one context. Every call needs that context, in the state that SavedState
/// sets.
class Device {
 public:
  Device(Gl& gl, const smalti_host& host);

  /// Pixels in memory are always replaced.
  void draw(const smalti_frame& frame, const smalti_target& target, Landing landing);
  /// For drawing. It must be complete.
  void bind_framebuffer(GLuint framebuffer) const;
  Programs& programs() { return programs_; }

 private:
  void draw_tile(const smalti_frame& frame, const smalti_target& target, const Rect& tile, Landing landing);
  void read_back(const smalti_target& target, const Rect& area, const Rect& on_surface);
  void finish_frame();

  Gl& gl_;
  /// In bytes: this much for the atlas, and as much for the surfaces that are kept to be used again.
  std::uint64_t budget_;
  Programs programs_;
  SurfacePool pool_;
  Atlas atlas_;
  Batch batch_;
  Filters filters_;
  Painter painter_;
  /// Where a tile is painted before it goes to the target, which may lack depth and cannot be sampled.
  std::optional<Surface> tile_;
  std::vector<Rect> damage_;
  std::vector<std::uint8_t> pixels_;
};

}  // namespace smalti::gl
