#pragma once

#include <smalti/sdk/backend.h>

#include "painter.hpp"
#include "texture_import.hpp"

namespace smalti::gl {

/// All that the backend keeps in one context. Every call needs that context, in the state that SavedState
/// sets.
class Device {
 public:
  Device(Gl& gl, const smalti_host& host);

  /// Replaces the damaged pixels of the target, and releases the pins.
  void draw(const smalti_frame& frame, const smalti_target& target,
            std::span<const smalti_gl_bitmap> textures);
  /// Composites a frame with no surface keys onto a framebuffer, source-over. Pins stay as they are.
  void draw_over(const smalti_frame& frame, GLuint framebuffer);
  /// Makes no GL call.
  bool pin_surface(std::uint64_t key) { return cache_.pin(key); }
  /// For drawing. It must be complete.
  void bind_framebuffer(GLuint framebuffer) const;
  /// Copies the part `on_surface` to `area` of a target in memory.
  void read_back(const Surface& surface, const Rect& on_surface, const smalti_target& target,
                 const Rect& area);
  Programs& programs() { return programs_; }
  const TextureImport& import() const { return import_; }

 private:
  void draw_damage(const smalti_frame& frame, const smalti_target& target, CompositeOp op,
                   std::span<const smalti_gl_bitmap> textures);
  void draw_tile(const smalti_frame& frame, const smalti_target& target, const Rect& tile, CompositeOp op);
  void release_surfaces();
  void finish_frame();

  Gl& gl_;
  /// In bytes: this much for the atlas, and as much for cached and pooled surfaces together.
  std::uint64_t budget_;
  Programs programs_;
  SurfacePool pool_;
  SurfaceCache cache_;
  Atlas atlas_;
  TextureImport import_;
  Batch batch_;
  Filters filters_;
  Painter painter_;
  /// The intermediate render target for one tile. The app's target may lack depth, and cannot be sampled.
  std::optional<Surface> tile_;
  std::vector<Rect> damage_;
  std::vector<std::uint8_t> pixels_;
};

}  // namespace smalti::gl
