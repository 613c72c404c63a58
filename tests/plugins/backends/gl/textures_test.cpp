// The app's textures in a document, and how long a renderer holds them.
#include <thread>

#include "harness.hpp"

namespace smalti::test {
namespace {

/// Red above blue.
Texture two_bands(const GlTools& tools, PixelSize size) {
  Texture texture = must(tools.create_texture(size));
  const Rect all{0, 0, 1.0 * size.width, 1.0 * size.height};
  must(tools.fill_path(must(texture.target()), PathBuilder().add({all}).build(), blue));
  must(tools.fill_path(must(texture.target()), PathBuilder().add({{0, 0, all.width, all.height / 2}}).build(),
                       red));
  return texture;
}

/// One that the app made by itself, with these RGBA8 pixels.
GlTexture texture_of(const AppContext& app, const RawImage& pixels) {
  GlTexture texture{0, pixels.size(), pixels.alpha()};
  const auto width = static_cast<int>(pixels.width()), height = static_cast<int>(pixels.height());
  app.gl.GenTextures(1, &texture.name);
  app.gl.BindTexture(GL_TEXTURE_2D, texture.name);
  app.gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  for (int y = 0; y < height; ++y)
    app.gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, height - 1 - y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                         pixels.row(y));
  return texture;
}

Document showing(ImageRef image) {
  return document_with(DisplayList().image({10, 10, 40, 40}, std::move(image)));
}

bool shows_two_bands(const RawImage& image) {
  return image == picture_of(DisplayList().rect({10, 10, 40, 20}, red).rect({10, 30, 40, 20}, blue));
}

/// A callback that makes a new texture in each frame, and adds its name to `names`.
ImageRef redrawn(std::vector<GLuint>& names) {
  return {{8, 8}, [&names](PixelSize wanted) -> Result<ImageRef> {
            const GlTexture texture = must(two_bands(apps_tools(), wanted).gl());
            names.push_back(texture.name);
            return ImageRef(texture);
          }};
}

}  // namespace

TEST_CASE(
    "a texture is downsampled, cropped and repeated as the same pixels are on the CPU, and is never read "
    "back") {
  const AppContext app;
  const PixelSize size = GENERATE(PixelSize{7, 5}, PixelSize{333, 217}, PixelSize{1500, 1100});
  Bytes samples(std::size_t{4} * size.width * size.height);
  for (std::size_t i = 0; i < samples.size(); ++i) samples[i] = static_cast<std::uint8_t>(i * 7 + i / 1021);
  const RawImage pixels = image_of(size, PixelFormat::rgba8, samples);
  const auto document_of = [&](const ImageRef& image) {
    const Rect part{1, 2, size.width / 2.0, size.height / 2.0};
    return document_with(
        DisplayList()
            .image({0, 0, 61, 47}, image, Radii::all(9))
            .rect({0, 50, 50, 50}, Paint(ImagePattern{image, {}, part}, {{0, 50, 21, 13}, true, true}))
            .rect({50, 50, 50, 50}, image_in({-700, -500, 1500, 1100}, image)));
  };
  const PFNGLREADPIXELSPROC forbidden = [](GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void*) {
    FAIL_CHECK("pixels were read back");
  };
  const auto load = [=](const char* name) {
    return std::string_view(name) == "glReadPixels" ? reinterpret_cast<void*>(forbidden)
                                                    : AppContext::load(name);
  };
  Renderer renderer = must(Renderer::create(shared_engine(), {"gl", load}));
  must(renderer.render(document_of(ImageRef(texture_of(app, pixels))), app.target()));
  CHECK(fraction_beyond(2, app.picture(), fresh_picture(document_of(pixels))) == 0);
  CHECK(counter(renderer, "texture_uploads") == 0);
}

TEST_CASE("a texture is read back when the backend is swapped, and then outlasts its context") {
  std::optional<AppContext> app(std::in_place);
  const Document document = showing(ImageRef(must(two_bands(apps_tools(), {80, 80}).gl())));
  Renderer renderer = AppContext::renderer();
  CHECK(shows_two_bands(must(renderer.render(document))));
  must(renderer.set_backend("cpu"));
  app.reset();
  CHECK(shows_two_bands(must(renderer.render(document))));
}

TEST_CASE("a texture of a headless context is shown by any renderer, and its image can be copied") {
  const ImageRef image(must(two_bands(must(GlTools::create(shared_engine())), {40, 40}).gl()));
  CHECK(shows_two_bands(fresh_picture(showing(image))));
  CHECK(shows_two_bands(must(gl_renderer().render(showing(image)))));
  const ImageRef copy = must(image.deep_copy());
  REQUIRE(copy.raster() != nullptr);
  CHECK(shows_two_bands(fresh_picture(showing(copy))));

  Result<ImageRef> elsewhere;
  std::thread([&] { elsewhere = image.deep_copy(); }).join();
  CHECK_THAT(refusal(elsewhere).message, contains("only the thread"));
}

TEST_CASE("after a lost context a callback runs again, and any other texture is reported by name") {
  std::optional<AppContext> app(std::in_place);
  std::vector<GLuint> names;
  const GlTexture made = must(two_bands(apps_tools(), {40, 40}).gl()), own{app->texture, {100, 100}};
  const Document called = showing(redrawn(names)), with_made = showing(ImageRef(made)),
                 with_own = showing(ImageRef(own));
  Renderer renderer = AppContext::renderer();
  for (const Document* document : {&called, &with_made, &with_own}) must(renderer.render(*document));

  app.emplace();
  REQUIRE(app->texture == own.name);  // The name now means another texture of the same size.
  CHECK(shows_two_bands(must(renderer.render(called))));
  for (const char* backend : {"gl", "cpu"}) {
    CHECK_THAT(refusal(renderer.render(with_made)).message,
               contains("texture " + std::to_string(made.name)) && contains("lost with its context"));
    CHECK_THAT(refusal(renderer.render(with_own)).message,
               contains("texture " + std::to_string(own.name)) && contains("lost with its context"));
    must(renderer.set_backend(backend));
  }
}

TEST_CASE("a texture that cannot be shown is an error that names it") {
  const AppContext app;
  const Document absent = showing(ImageRef(GlTexture{999, {8, 8}}));
  CHECK_THAT(refusal(AppContext::renderer().render(absent)).message, contains("texture 999"));
  CHECK_THAT(refusal(gl_renderer().render(absent)).message,
             contains("texture 999") && contains("load_gl_symbol"));
}

TEST_CASE("a node keeps its id while each new texture of its callback takes the place of the last") {
  const AppContext app;
  std::vector<GLuint> names;
  const ImageRef plain(must(two_bands(apps_tools(), {4, 4}).gl())), callback = redrawn(names);
  const Document document =
      document_with(DisplayList().image({10, 10, 40, 40}, plain).image({10, 10, 40, 40}, callback));
  Renderer renderer = AppContext::renderer();
  must(renderer.render(document));
  const std::vector<StoredTexture> first = renderer.textures(document);
  REQUIRE(first.size() == 2);
  CHECK(first[0].id == ExternalImageId::of_node(static_cast<std::uint32_t>(first[0].id.value >> 32), 1));
  CHECK(first[1].id == ExternalImageId{ExternalImageId::Kind::content, plain.content_hash()});

  for (int i = 0; i < 2; ++i) CHECK(shows_two_bands(must(renderer.render(document))));
  const std::vector<StoredTexture> third = renderer.textures(document);
  REQUIRE(third.size() == 2);
  CHECK(third[0].id == first[0].id);
  CHECK(third[0].epoch == first[0].epoch + 2);
  CHECK(third[0].image.texture()->name == names.at(2));
  CHECK(app.gl.IsTexture(names[1]) == GL_FALSE);
}

TEST_CASE("a callback keeps its id when items, or other callbacks, are inserted before it") {
  const AppContext app;
  std::vector<GLuint> names;
  const ImageRef callback = redrawn(names);
  Document document = showing(callback);
  Renderer renderer = AppContext::renderer();
  must(renderer.render(document));
  const ExternalImageId id = renderer.textures(document).at(0).id;
  const Rect area{10, 10, 40, 40};
  must(document.apply(Transaction().set_display_list(
      DisplayList().image(area, redrawn(names)).rect(area, red).image(area, callback))));
  for (int frame = 0; frame < 3; ++frame) {
    must(renderer.render(document));
    const std::vector<StoredTexture> stored = renderer.textures(document);
    REQUIRE(stored.size() == 2);
    CHECK(stored[0].id == id);
    CHECK(stored[0].image.texture()->name == names.back());
  }
}

TEST_CASE("a callback's texture is freed by age, with its document, or when all are cleared") {
  const AppContext app;
  std::vector<GLuint> names;
  std::optional<Document> document = showing(redrawn(names));
  const Document other = showing(redrawn(names));
  std::optional<Renderer> renderer = AppContext::renderer();
  must(renderer->render(*document));
  must(renderer->render(other));
  bool other_stays = true;

  SECTION("after two frames without it") {
    must(document->apply(Transaction().set_display_list({})));
    must(renderer->render(*document));
    CHECK(app.gl.IsTexture(names[0]) == GL_TRUE);
    must(renderer->render(*document));
  }
  SECTION("with its document") {
    document.reset();
  }
  SECTION("when all are cleared") {
    renderer->clear_textures();
    other_stays = false;
  }
  SECTION("with the renderer") {
    renderer.reset();
    other_stays = false;
  }
  CHECK(app.gl.IsTexture(names[0]) == GL_FALSE);
  CHECK((app.gl.IsTexture(names[1]) == GL_TRUE) == other_stays);
}

}  // namespace smalti::test
