#pragma once

#include <smalti/sdk/gl_tools.h>

#include "device.hpp"

namespace smalti::gl {

/// The work behind smalti_gl_tools, in one context.
class Tools {
 public:
  explicit Tools(Gl& gl) : gl_(gl), triangles_(gl, 3), quads_(gl, 1), records_(gl) {}

  void create_texture(std::uint64_t id, std::uint32_t width, std::uint32_t height);
  smalti_gl_surface find_texture(std::uint64_t id) const;
  void delete_texture(std::uint64_t id) { textures_.erase(id); }
  void read_texture(Device& device, const smalti_gl_surface& texture, std::uint8_t* pixels) const;

  static void fill_path(Device& device, const smalti_gl_surface& to, const smalti_path& path,
                        smalti_color color);
  void draw_mesh(Device& device, const smalti_gl_surface& to, std::span<const smalti_gl_vertex> vertices);
  void fxaa(Device& device, const smalti_gl_surface& from, const smalti_gl_surface& to, smalti_fxaa settings);
  /// The frame's damage is all of it.
  void draw_with_fxaa(Device& device, const smalti_frame& frame, const smalti_target& target,
                      std::span<const smalti_gl_bitmap> textures, smalti_fxaa settings);

 private:
  Gl& gl_;
  std::map<std::uint64_t, Surface> textures_;
  QuadBuffer triangles_, quads_;
  Records records_;
  /// A frame before FXAA, and after it on its way to memory.
  std::optional<Surface> aliased_, antialiased_;
};

}  // namespace smalti::gl
