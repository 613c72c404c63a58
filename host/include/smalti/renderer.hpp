#pragma once

#include <smalti/document.hpp>
#include <smalti/external_image.hpp>
#include <smalti/fxaa.hpp>
#include <smalti/overlays.hpp>
#include <smalti/text_rendering.hpp>

namespace smalti {

namespace detail {
struct RendererState;
}

enum class ChannelOrder { rgba, bgra };

/// A render target: the app's memory or a GL framebuffer. It receives premultiplied 8-bit sRGB.
struct Target {
  /// The top row. Null for a framebuffer of the app's GL context.
  std::uint8_t* pixels = nullptr;
  /// It must be the document's frame size.
  PixelSize size;
  /// Bytes from one row to the row below it. Negative for a bottom-up buffer; 0 means tightly packed.
  std::ptrdiff_t stride = 0;
  ChannelOrder order = ChannelOrder::rgba;
  std::uint32_t framebuffer = 0;
  /// The buffer age, as in EGL_EXT_buffer_age: how many frames ago this renderer drew these pixels. It is 1
  /// for a single buffer, 2 for double buffering, and 0 if the content is unknown. Only the damage since then
  /// is repainted.
  unsigned buffer_age = 0;
  /// Set by `of`, so that rendering can refuse an image that is no target.
  std::optional<PixelFormat> image_format = std::nullopt;

  /// Rendering fails unless the image is RGBA8 or BGRA8. It should be marked as premultiplied.
  static Target of(RawImage& image, unsigned buffer_age = 0) {
    const ChannelOrder order = image.format() == PixelFormat::bgra8 ? ChannelOrder::bgra : ChannelOrder::rgba;
    return {image.row(0), image.size(),  static_cast<std::ptrdiff_t>(image.stride()), order, 0,
            buffer_age,   image.format()};
  }
};

struct FrameReport {
  /// The region of the target that may have changed. The rectangles may overlap. The span is valid until the
  /// next frame.
  std::span<const PixelRect> damage;
  /// The number of pixels that were repainted, excluding those copied by a scroll blit.
  std::uint64_t painted_pixels = 0;
  /// The number of shapes and layers that were passed to the backend.
  std::uint32_t items = 0;
  double build_ms = 0, draw_ms = 0;
  /// The root pipeline's `Document::epoch` in this frame.
  std::uint64_t epoch = 0;
};

/// Returns the address of a function in the app's GL context, as SDL_GL_GetProcAddress does.
using GlSymbolLoader = std::function<void*(const char* name)>;

struct RendererOptions {
  /// A backend plugin's id, or "auto".
  std::string backend = "cpu";
  /// Set it to render in the app's GL context, which must then be current during every call to the renderer.
  GlSymbolLoader load_gl_symbol;
};

/// Renders documents through one backend, and tracks damage for one target. Not thread-safe: use it from one
/// thread at a time.
class SMALTI_API Renderer {
 public:
  static Result<Renderer> create(const Engine& engine, RendererOptions options = {});
  Renderer(Renderer&&) noexcept;
  Renderer& operator=(Renderer&&) noexcept;
  ~Renderer();

  /// Renders the document's current snapshot. An empty viewport draws nothing.
  Result<FrameReport> render(const Document& document, const Target& target);
  /// Draws into a new image, which is premultiplied RGBA8.
  Result<RawImage> render(const Document& document);

  /// The extension of the files that the backend writes, such as "svg". Empty for a raster-only backend.
  std::string file_extension() const;
  /// Renders the document to such a file. Anything that the format cannot express is logged as a warning.
  Result<Bytes> render_file(const Document& document);

  /// Switches the backend. A backend holds only caches, so no resource has to be sent again; GL textures in
  /// use are read back. On failure the current backend is kept.
  Result<> set_backend(std::string_view id);
  const std::string& backend() const;
  /// The backend's statistics for the last frame, such as "draw_calls".
  std::vector<std::pair<std::string, std::uint64_t>> counters() const;

  /// The GL textures held for a document: those used by either of its last two frames. They are released when
  /// the document is destroyed.
  std::vector<StoredTexture> textures(const Document& document) const;
  /// Releases the textures held for all documents.
  void clear_textures();

  /// Applies FXAA to each frame, which disables partial repaints. It fails if the backend has no FXAA. After
  /// a switch to such a backend, a warning is logged and frames are drawn without it.
  Result<> set_fxaa(std::optional<Fxaa> settings);
  void set_overlays(Overlay overlays);
  /// It does not apply to `render_file`.
  void set_text_rendering(TextRendering rendering);
  /// Discards the frame history, so that the next frame is rebuilt and repainted in full. Resource caches,
  /// such as those of glyphs and images, are kept.
  void invalidate() { forget_frames(); }
  /// An alias of `invalidate`.
  void forget_frames();

 private:
  explicit Renderer(std::unique_ptr<detail::RendererState> state);

  std::unique_ptr<detail::RendererState> state_;
};

}  // namespace smalti
