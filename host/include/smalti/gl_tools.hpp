// Textures and drawing helpers, for apps that mix their own OpenGL with a document.
#pragma once

#include <smalti/renderer.hpp>

namespace smalti {

namespace detail {
class GlToolsState;
struct TextureState;
}  // namespace detail

struct MeshVertex {
  Point position;
  Color color;
};

/// A shared handle to a premultiplied RGBA8 texture and its framebuffer. The last handle may be destroyed on
/// any thread. The functions fail on any thread but that of its GlTools, and after the context is lost.
class SMALTI_API Texture {
 public:
  PixelSize size() const;
  /// The GL name, for an ImageRef or for the app's own calls. The result keeps the texture alive.
  Result<GlTexture> gl() const;
  /// The framebuffer, as a target for GlTools or for a Renderer in the same context.
  Result<Target> target() const;
  /// Reads its pixels back.
  Result<RawImage> deep_copy() const;

 private:
  friend class GlTools;
  explicit Texture(std::shared_ptr<const detail::TextureState> state) : state_(std::move(state)) {}

  std::shared_ptr<const detail::TextureState> state_;
};

/// The gl backend's utility shaders. A copy is a handle to the same tools. Only the creating thread may use
/// them. They are independent of any renderer, so an image callback may call them. A target must be a
/// framebuffer, and coordinates are in its pixels, from the top left.
class SMALTI_API GlTools {
 public:
  /// `load_gl_symbol` is as in RendererOptions. Without it, the tools have a headless context of their own.
  static Result<GlTools> create(const Engine& engine, GlSymbolLoader load_gl_symbol = {});

  /// The texture is cleared to transparent.
  Result<Texture> create_texture(PixelSize size) const;
  /// Reads back any texture of the context.
  Result<RawImage> deep_copy(const GlTexture& texture) const;

  /// Fills a path with anti-aliasing, composited source-over.
  Result<> fill_path(const Target& target, const Path& path, Color color,
                     FillRule rule = FillRule::nonzero) const;
  /// Draws a triangle list without anti-aliasing, composited source-over.
  Result<> draw_mesh(const Target& target, std::span<const MeshVertex> vertices) const;
  /// Writes `source` to `target` through FXAA. They must have the same size, and be different textures.
  Result<> fxaa(const GlTexture& source, const Target& target, Fxaa settings = {}) const;

 private:
  explicit GlTools(std::shared_ptr<detail::GlToolsState> state) : state_(std::move(state)) {}

  std::shared_ptr<detail::GlToolsState> state_;
};

}  // namespace smalti
