// What differs between apps' contexts and between drivers: sRGB, indexed and legacy state, resets and
// devices.
#include "harness.hpp"

namespace smalti::test {
namespace {

template <class Function>
Function gl_function(const char* name) {
  return reinterpret_cast<Function>(eglGetProcAddress(name));
}

/// Every grey level, in a grid of 16 by 16 squares of 6 pixels.
Document grey_levels() {
  DisplayList list;
  for (std::uint32_t level = 0; level < 256; ++level) {
    const std::uint32_t row = level / 16;
    list.rect({6.0 * (level % 16), 6.0 * row, 6, 6}, Color::rgb(level * 0x010101));
  }
  return document_with(list);
}

/// As a driver that cannot switch sRGB encoding off.
void* load_without_write_control(const char* name) {
  const PFNGLGETSTRINGIPROC hiding = [](GLenum list, GLuint index) {
    const GLubyte* text = gl_function<PFNGLGETSTRINGIPROC>("glGetStringi")(list, index);
    const bool hidden = std::string_view(reinterpret_cast<const char*>(text)) == "GL_EXT_sRGB_write_control";
    return hidden ? reinterpret_cast<const GLubyte*>("GL_hidden") : text;
  };
  return std::string_view(name) == "glGetStringi" ? reinterpret_cast<void*>(hiding) : AppContext::load(name);
}

/// As a driver whose GPU is reset when `reset_pending` is set, or at the next draw call after `reset_at_draw`
/// is.
bool reset_pending = false, reset_at_draw = false;

void* load_with_resets(const char* name) {
  constexpr GLenum unknown_context_reset = 0x8255;
  GLenum (*status)() = []() -> GLenum { return reset_pending ? unknown_context_reset : GL_NO_ERROR; };
  const PFNGLDRAWARRAYSINSTANCEDPROC draw = [](GLenum mode, GLint first, GLsizei count, GLsizei instances) {
    reset_pending = reset_pending || std::exchange(reset_at_draw, false);
    gl_function<PFNGLDRAWARRAYSINSTANCEDPROC>("glDrawArraysInstanced")(mode, first, count, instances);
  };
  if (std::string_view(name).starts_with("glGetGraphicsResetStatus")) return reinterpret_cast<void*>(status);
  return std::string_view(name) == "glDrawArraysInstanced" ? reinterpret_cast<void*>(draw)
                                                           : AppContext::load(name);
}

}  // namespace

TEST_CASE("an sRGB framebuffer gets the same bytes as a plain one", "[drivers]") {
  const AppContext app(GL_SRGB8_ALPHA8);
  const auto load = GENERATE(&AppContext::load, &load_without_write_control);
  Renderer renderer = must(Renderer::create(shared_engine(), {"gl", load}));
  const Document document = grey_levels();
  must(renderer.render(document, app.target()));
  CHECK(pixel_at(app.picture(), 3, 8 * 6 + 3) == Rgba{128, 128, 128, 255});
  CHECK(difference(app.picture(), fresh_picture(document)) <= 1);

  must(renderer.set_fxaa(Fxaa{}));
  must(renderer.render(document, app.target()));
  CHECK(pixel_at(app.picture(), 3, 8 * 6 + 3) == Rgba{128, 128, 128, 255});
}

TEST_CASE("an sRGB texture shows the bytes that it holds", "[drivers]") {
  const AppContext app;
  const bool has_alpha = GENERATE(true, false);
  const std::array<std::uint8_t, 4> texel{128, 5, 200, 255};
  GlTexture texture{0, {1, 1}};
  app.gl.GenTextures(1, &texture.name);
  app.gl.BindTexture(GL_TEXTURE_2D, texture.name);
  app.gl.TexImage2D(GL_TEXTURE_2D, 0, has_alpha ? GL_SRGB8_ALPHA8 : GL_SRGB8, 1, 1, 0,
                    has_alpha ? GL_RGBA : GL_RGB, GL_UNSIGNED_BYTE, texel.data());
  must(AppContext::renderer().render(document_with(DisplayList().image({0, 0, 9, 9}, ImageRef(texture))),
                                     app.target()));
  CHECK(pixel_at(app.picture(), 4, 4) == Rgba{128, 5, 200, 255});
}

TEST_CASE("each draw buffer's blend state and colour mask are restored", "[drivers]") {
  const AppContext app;
  gl_function<PFNGLENABLEIPROC>("glEnablei")(GL_BLEND, 1);
  gl_function<PFNGLCOLORMASKIPROC>("glColorMaski")(2, GL_TRUE, GL_FALSE, GL_TRUE, GL_FALSE);
  gl_function<void (*)(GLuint, GLenum, GLenum)>("glBlendFunci")(3, GL_DST_COLOR, GL_ONE);
  const Document document = feed_document();
  must(AppContext::renderer().render(document, app.target()));
  CHECK(difference(app.picture(), fresh_picture(document)) <= 1);

  for (GLuint buffer = 0; buffer < 4; ++buffer) {
    std::array<GLint, 4> mask{};
    GLint factor = 0;
    app.gl.GetIntegeri_v(GL_COLOR_WRITEMASK, buffer, mask.data());
    app.gl.GetIntegeri_v(GL_BLEND_SRC_RGB, buffer, &factor);
    CHECK((gl_function<PFNGLISENABLEDIPROC>("glIsEnabledi")(GL_BLEND, buffer) == GL_TRUE) == (buffer == 1));
    CHECK(mask == (buffer == 2 ? std::array{1, 0, 1, 0} : std::array{1, 1, 1, 1}));
    CHECK(factor == (buffer == 3 ? GL_DST_COLOR : GL_ONE));
  }
  CHECK(app.gl.GetError() == GL_NO_ERROR);
}

TEST_CASE("a compatibility context's fixed-function state does not change the picture, and is restored",
          "[drivers]") {
  constexpr GLenum alpha_test = 0x0BC0, red_scale = 0x0D14, clamp_fragment_color = 0x891B;
  const AppContext app(GL_RGBA8, true);
  const auto pixel_transfer = gl_function<void (*)(GLenum, GLfloat)>("glPixelTransferf");
  app.gl.Enable(alpha_test);
  gl_function<void (*)(GLenum, GLfloat)>("glAlphaFunc")(GL_GREATER, 0.9F);
  app.gl.ClampColor(clamp_fragment_color, GL_TRUE);
  app.gl.PolygonMode(GL_BACK, GL_LINE);
  pixel_transfer(red_scale, 3);
  const Document document = document_with(DisplayList()
                                              .rect({0, 0, 50, 50}, red.with_alpha(0.5F))
                                              .image({50, 0, 40, 40}, patterned_image({40, 40}))
                                              .fill(path_of("M10 60H90V90H10ZM20 70V80H80V70Z"), blue));
  must(AppContext::renderer().render(document, app.target()));

  std::array<GLint, 2> polygon_mode{};
  app.gl.GetIntegerv(GL_POLYGON_MODE, polygon_mode.data());
  CHECK(polygon_mode == std::array{GL_FILL, GL_LINE});
  CHECK(app.gl.IsEnabled(alpha_test) == GL_TRUE);
  CHECK(app.integer(clamp_fragment_color) == GL_TRUE);
  CHECK(app.integer(red_scale) == 3);
  pixel_transfer(red_scale, 1);
  CHECK(difference(app.picture(), fresh_picture(document)) <= 1);
}

TEST_CASE("a GPU reset is an error until the app has a new context", "[drivers]") {
  reset_pending = reset_at_draw = false;
  std::optional<AppContext> app(std::in_place);
  Renderer renderer = must(Renderer::create(shared_engine(), {"gl", load_with_resets}));
  const Document document = feed_document();
  must(renderer.render(document, app->target()));
  SECTION("between frames") {
    reset_pending = true;
  }
  SECTION("during a frame") {
    reset_at_draw = true;
    CHECK_THAT(refusal(renderer.render(document, app->target())).message, contains("reset during the frame"));
  }
  CHECK_THAT(refusal(renderer.render(document, app->target())).message, contains("the GPU was reset"));

  app.emplace();
  reset_pending = false;
  must(renderer.render(document, app->target()));
  CHECK(difference(app->picture(), fresh_picture(document)) <= 1);
}

TEST_CASE("a headless context is on the first GPU that works, or on the device that the user names",
          "[drivers][start-up]") {
  const Workspace work;
  work.write("scene.yaml", bytes_of("{size: [8, 8], background: red}"));
  const auto log_with = [&work](const std::string& device) {
    return work
        .run("LD_LIBRARY_PATH='" MOCK_EGL_FOLDER "' SMALTI_GL_DEVICE=" + device +
             " " PROGRAM " render scene.yaml --backend gl --log-level debug -o gl.png")
        .errors;
  };
  CHECK_THAT(log_with(""), contains("a context of Second Card"));
  CHECK(pixel_at(picture_in(work, "gl.png"), 4, 4) == red_pixel);
  CHECK_THAT(log_with("0"), contains("a context of llvmpipe"));
  CHECK_THAT(log_with("Third"), contains("a context of Third Card"));
  CHECK_THAT(log_with("1"), contains("SMALTI_GL_DEVICE=1") && contains("device 1 makes no context"));
  CHECK_THAT(log_with("Fourth"), contains("SMALTI_GL_DEVICE=Fourth") && contains("device 4 is Third Card"));
}

}  // namespace smalti::test
