#pragma once

#include <smalti/sdk/gl_tools.h>

#include "atlas.hpp"
#include "programs.hpp"
#include "records.hpp"

namespace smalti::gl {

constexpr Rect bounds_of(const smalti_gl_surface& surface) {
  return {0, 0, static_cast<int>(surface.width), static_cast<int>(surface.height)};
}

/// Lets the shaders read the app's textures.
class TextureImport {
 public:
  TextureImport(Gl& gl, Programs& programs, Atlas& atlas);

  /// Binds it as the shaders' `offscreen`, if it is a 2D texture of the size that it claims.
  void bind(const smalti_gl_surface& texture) const;
  /// Whether sampling it decodes sRGB to linear. It must be a 2D texture.
  bool is_srgb(const smalti_gl_surface& texture) const;
  /// Draws it into the atlas, unless it is there. From then on it is an image like any other, so it shares
  /// their draw calls, and its pixels never leave the GPU.
  void add_to_atlas(const smalti_gl_bitmap& bitmap);

 private:
  Gl& gl_;
  Programs& programs_;
  Atlas& atlas_;
  QuadBuffer quads_;
  Records records_;
  /// With its own filters, an app's texture may count as incomplete.
  Object sampler_;
};

}  // namespace smalti::gl
