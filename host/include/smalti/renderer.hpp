#pragma once

#include <smalti/document.hpp>
#include <smalti/external_image.hpp>
#include <smalti/fxaa.hpp>
#include <smalti/overlays.hpp>

namespace smalti {

namespace detail {
struct RendererState;
}

enum class ChannelOrder { rgba, bgra };

/// The app's pixels, which take premultiplied 8-bit sRGB.
struct Target {
  /// The top row. Null for a framebuffer of the app's GL context.
  std::uint8_t* pixels = nullptr;
  /// It must be the document's frame size.
  PixelSize size;
  /// Bytes from one row to the one below it: negative for a buffer stored bottom up, 0 for no gaps.
  std::ptrdiff_t stride = 0;
  ChannelOrder order = ChannelOrder::rgba;
  std::uint32_t framebuffer = 0;
  /// How many of this renderer's frames ago these pixels were drawn: 1 if one buffer is kept, 2 if two are
  /// swapped, and 0 if their content is unknown. Only what has changed since is repainted.
  unsigned buffer_age = 0;

  /// The image must be RGBA8 or BGRA8.
  static Target of(RawImage& image, unsigned buffer_age = 0) {
    const ChannelOrder order = image.format() == PixelFormat::bgra8 ? ChannelOrder::bgra : ChannelOrder::rgba;
    return {image.row(0), image.size(), static_cast<std::ptrdiff_t>(image.stride()), order, 0, buffer_age};
  }
};

struct FrameReport {
  /// The pixels of the target that may have changed. The rectangles may overlap, and last until the next
  /// frame.
  std::span<const PixelRect> damage;
  /// How many of them were painted, as opposed to moved.
  std::uint64_t painted_pixels = 0;
  /// The visible shapes and layers.
  std::uint32_t items = 0;
  double build_ms = 0, draw_ms = 0;
};

/// Finds a function of the app's GL context, as SDL_GL_GetProcAddress does.
using GlSymbolLoader = std::function<void*(const char* name)>;

struct RendererOptions {
  /// A backend plugin's id, or "auto".
  std::string backend = "cpu";
  /// For drawing in the app's GL context, which must then be current in every call to the renderer.
  GlSymbolLoader load_gl_symbol;
};

/// Joins a document's frames to one backend and one target. One thread at a time may use it.
class SMALTI_API Renderer {
 public:
  static Result<Renderer> create(const Engine& engine, RendererOptions options = {});
  Renderer(Renderer&&) noexcept;
  Renderer& operator=(Renderer&&) noexcept;
  ~Renderer();

  /// Draws the document as it is now. A view with no area draws nothing.
  Result<FrameReport> render(const Document& document, const Target& target);
  /// Draws into a new image, which is premultiplied RGBA8.
  Result<RawImage> render(const Document& document);

  /// The kind of file that the backend writes, such as "svg"; empty for one that only paints pixels.
  std::string file_extension() const;
  /// The document as such a file. What the format cannot express is logged as a warning.
  Result<Bytes> render_file(const Document& document);

  /// The app sends nothing again, because a backend holds only caches; the textures that it showed are read
  /// back. On failure the old one stays.
  Result<> set_backend(std::string_view id);
  const std::string& backend() const;
  /// What the backend counted during the last frame, such as "draw_calls".
  std::vector<std::pair<std::string, std::uint64_t>> counters() const;

  /// The GL textures that it holds for a document: those that one of its last two frames showed. They are
  /// freed with the document.
  std::vector<StoredTexture> textures(const Document& document) const;
  /// Lets go of those of every document.
  void clear_textures();

  /// Smooths each frame, which is then always repainted whole. It fails if the backend has no FXAA; after a
  /// swap to such a one, a warning is logged and frames go without.
  Result<> set_fxaa(std::optional<Fxaa> settings);
  void set_overlays(Overlay overlays);
  /// Makes the next frame reuse nothing of the earlier ones but the caches of glyphs, images and the like.
  void forget_frames();

 private:
  explicit Renderer(std::unique_ptr<detail::RendererState> state);

  std::unique_ptr<detail::RendererState> state_;
};

}  // namespace smalti
