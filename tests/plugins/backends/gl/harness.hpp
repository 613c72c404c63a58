// Renderers on the gl backend, and a GL context such as an app would have.
#pragma once

#include <glad/gl.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <smalti/gl_tools.hpp>

#include "support/random_document.hpp"

namespace smalti::test {

inline Renderer gl_renderer(const Engine& engine = shared_engine()) {
  return must(Renderer::create(engine, {.backend = "gl"}));
}

inline std::uint64_t counter(const Renderer& renderer, std::string_view name) {
  const auto counters = renderer.counters();
  const auto found = std::ranges::find(counters, name, [](const auto& pair) { return pair.first; });
  REQUIRE(found != counters.end());
  return found->second;
}

/// The fraction of the samples that differ by more than `levels`.
inline double fraction_beyond(int levels, const RawImage& a, const RawImage& b) {
  REQUIRE(a.size() == b.size());
  const std::size_t size = a.bytes().size();
  const std::uint8_t *first = a.row(0), *second = b.row(0);
  std::size_t count = 0;
  for (std::size_t i = 0; i < size; ++i) count += std::abs(first[i] - second[i]) > levels ? 1 : 0;
  return static_cast<double>(count) / static_cast<double>(size);
}

/// No two pixels near each other are alike, and neither are two seeds' pictures.
inline ImageRef patterned_image(PixelSize size, unsigned seed = 0) {
  Bytes samples(std::size_t{3} * size.width * size.height);
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = static_cast<std::uint8_t>(i * 7 + i / 1021 + seed);
  return image_of(size, PixelFormat::rgb8, samples);
}

inline Paint image_in(const Rect& rect, ImageRef image) {
  return {ImagePattern{std::move(image)}, {rect}};
}

/// Twenty rows of 50 pixels in the scroll frame "feed", each with a picture of its own and some text.
inline Document feed_document() {
  DisplayList list;
  list.push(ScrollContainer{{"feed", {0, 0, 100, 100}, {0, 0, 100, 1000}}});
  for (unsigned i = 0; i < 20; ++i) {
    const Rect photo{4, 50.0 * i, 40, 40};
    list.rect(photo, image_in(photo, patterned_image({40, 40}, i)));
    list.add(Glyphs{
        {50, photo.y + 30}, GlyphRun(square_font(), 11.0 + i, std::array<Glyph, 1>{{{1, 0, 0}}}), blue});
  }
  return document_with(list.pop());
}

/// It is current from the start, on the display that the backend also uses, and has a framebuffer.
class AppContext {
 public:
  static constexpr int side = 100;

  /// `compatibility` asks for that profile of desktop GL.
  explicit AppContext(GLenum format = GL_RGBA8, bool compatibility = false) {
    const char* api = std::getenv("SMALTI_GL_API");
    const bool es = !compatibility && api != nullptr && std::string_view(api) == "es";
    REQUIRE(eglInitialize(display_, nullptr, nullptr));
    REQUIRE(eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
    const std::array<EGLint, 7> version{EGL_CONTEXT_MAJOR_VERSION,
                                        3,
                                        EGL_CONTEXT_MINOR_VERSION,
                                        es ? 0 : 3,
                                        compatibility ? EGL_CONTEXT_OPENGL_PROFILE_MASK : EGL_NONE,
                                        EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
                                        EGL_NONE};
    context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
    REQUIRE(context_ != EGL_NO_CONTEXT);
    REQUIRE(eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_));
    REQUIRE((es ? gladLoadGLES2Context : gladLoadGLContext)(&gl, eglGetProcAddress) != 0);

    gl.GenTextures(1, &texture);
    gl.BindTexture(GL_TEXTURE_2D, texture);
    gl.TexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format), side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                  nullptr);
    gl.GenFramebuffers(1, &framebuffer);
    gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
  }
  AppContext(const AppContext&) = delete;
  AppContext& operator=(const AppContext&) = delete;
  ~AppContext() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
  }

  static void* load(const char* name) { return reinterpret_cast<void*>(eglGetProcAddress(name)); }
  static Renderer renderer() { return must(Renderer::create(shared_engine(), {"gl", load})); }

  bool is_current() const { return eglGetCurrentContext() == context_; }
  Target target(unsigned age = 0) const {
    return {.size = {side, side}, .framebuffer = framebuffer, .buffer_age = age};
  }

  int integer(GLenum name) const {
    std::array<GLint, 4> values{};
    gl.GetIntegerv(name, values.data());
    return values[0];
  }

  /// The bound framebuffer, the right way up.
  RawImage picture() const {
    RawImage image = must(RawImage::allocate({side, side}));
    for (int y = 0; y < side; ++y)
      gl.ReadPixels(0, side - 1 - y, side, 1, GL_RGBA, GL_UNSIGNED_BYTE, image.row(y));
    return image;
  }

  /// How many objects there are, of every kind that the backend makes.
  int object_count() const {
    int count = 0;
    for (GLuint name = 1; name < 10000; ++name) {
      for (const auto exists : {gl.IsTexture, gl.IsBuffer, gl.IsFramebuffer, gl.IsRenderbuffer,
                                gl.IsVertexArray, gl.IsProgram, gl.IsShader}) {
        count += exists(name);
      }
    }
    return count;
  }

  GladGLContext gl{};
  GLuint texture = 0, framebuffer = 0;

 private:
  EGLDisplay display_ = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  EGLContext context_ = EGL_NO_CONTEXT;
};

inline GlTools apps_tools() {
  return must(GlTools::create(shared_engine(), AppContext::load));
}

}  // namespace smalti::test
