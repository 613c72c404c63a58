// Textures, and ways to draw into them, for apps that mix their own OpenGL with a document.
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

/// A shared handle to a premultiplied RGBA8 texture with a framebuffer. Any thread may drop the last one. Its
/// functions fail on another thread than its tools', and after its context is lost.
class SMALTI_API Texture {
 public:
  PixelSize size() const;
  /// Names the texture, and keeps it alive, for an ImageRef or for the app's own calls.
  Result<GlTexture> gl() const;
  /// Its framebuffer, for GlTools or for a Renderer in the same context.
  Result<Target> target() const;
  /// Reads its pixels back.
  Result<RawImage> deep_copy() const;

 private:
  friend class GlTools;
  explicit Texture(std::shared_ptr<const detail::TextureState> state) : state_(std::move(state)) {}

  std::shared_ptr<const detail::TextureState> state_;
};

/// The gl backend's library shaders. Copies are handles to the same tools, which only the thread that made
/// them may use. They are independent of any renderer, so an image callback may call them. A target must be a
/// framebuffer, and coordinates are its pixels, from the top left.
class SMALTI_API GlTools {
 public:
  /// `load_gl_symbol` is as in RendererOptions. Without it, the tools have a headless context of their own.
  static Result<GlTools> create(const Engine& engine, GlSymbolLoader load_gl_symbol = {});

  /// It starts transparent.
  Result<Texture> create_texture(PixelSize size) const;
  /// Reads back any texture of the context.
  Result<RawImage> deep_copy(const GlTexture& texture) const;

  /// Anti-aliased, over what is there.
  Result<> fill_path(const Target& target, const Path& path, Color color,
                     FillRule rule = FillRule::nonzero) const;
  /// Each three vertices make a triangle with hard edges, over what is there.
  Result<> draw_mesh(const Target& target, std::span<const MeshVertex> vertices) const;
  /// Replaces the target's pixels by the source's with smoother edges. They have one size, and are not the
  /// same.
  Result<> fxaa(const GlTexture& source, const Target& target, Fxaa settings = {}) const;

 private:
  explicit GlTools(std::shared_ptr<detail::GlToolsState> state) : state_(std::move(state)) {}

  std::shared_ptr<detail::GlToolsState> state_;
};

}  // namespace smalti
