// Plugins that are part of the app.
#include <smalti/sdk/font_loader.hpp>
#include <smalti/sdk/host.hpp>
#include <smalti/sdk/image_codec.hpp>

#include "support/images.hpp"
#include "support/pictures.hpp"

namespace smalti::test {
namespace {

// A file is "DOT" and one grey level.
struct DotReader {
  smalti::sdk::Bytes file;

  DotReader(const smalti_host&, smalti::sdk::Bytes bytes) : file(bytes) {
    if (file.size() < 4) smalti::sdk::throw_cut_short();
  }
  void describe(smalti_image_info& info) const {
    info.width = info.height = 1;
    info.format = SMALTI_PIXEL_R8;
  }
  void read_frame(const smalti_pixels& into) const { into.data[0] = file[3]; }
};

struct DotWriter {
  static uint32_t formats(std::string_view) noexcept { return sdk::format_set(SMALTI_PIXEL_R8); }
  static void encode(const smalti_host&, const smalti_encode_request& request) {
    sdk::write(request, Bytes{'D', 'O', 'T', request.pixels.data[0]});
  }
};

/// Every glyph is a square em of one level of ink. It has bitmaps alone, and only axis-aligned ones.
class InkFont : public sdk::Font {
 public:
  explicit InkFont(uint8_t level) : level_(level) {}

  const smalti_font_info& info() const noexcept override { return info_; }
  uint64_t key() const noexcept override { return 1; }
  uint32_t glyph_for(uint32_t) noexcept override { return 1; }
  smalti_glyph_metrics measure(uint32_t) noexcept override { return {1, 1, {0, -1, 1, 0}}; }
  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) override {
    std::vector<smalti_shaped_glyph> glyphs;
    for (uint32_t at = shaping.begin; at < shaping.end; ++at) glyphs.push_back({1, at, 1});
    return glyphs;
  }
  std::shared_ptr<const sdk::GlyphOutline> outline(uint32_t) override {
    return std::make_shared<sdk::GlyphOutline>();
  }
  sdk::GlyphBitmap bitmap(uint32_t, const smalti_affine& to_pixels) override {
    const auto side = static_cast<int32_t>(to_pixels.a);
    return {{0, -side, side, 0}, 1, Bytes(std::size_t{1} * side * side, level_)};
  }

 private:
  uint8_t level_;
  smalti_font_info info_{
      .family = "", .style = "", .postscript_name = "", .format = "", .glyph_count = 2, .metrics = {1}};
};

struct Ink {
  std::string family;
  uint8_t level;
};

template <const char* id>
class InkLoader : public sdk::FontLoader {
 public:
  InkLoader(const smalti_host& host, const smalti_font_loader_options&)
      : ink_(sdk::app_data<Ink>(host, id)) {}

  Faces find_family(std::string_view family) override {
    if (!sdk::same_family(family, ink_.family)) return {};
    return {{.family = ink_.family.c_str(),
             .least_weight = 400,
             .most_weight = 400,
             .least_stretch = 100,
             .most_stretch = 100}};
  }
  Faces find_fallback(const smalti_fallback_query&) override { return {}; }
  std::unique_ptr<sdk::Font> open(uint64_t, const smalti_font_options&) override {
    return std::make_unique<InkFont>(ink_.level);
  }

 private:
  const Ink& ink_;
};

constexpr char dark_id[] = "dark", pale_id[] = "pale";
using DarkLoader = InkLoader<dark_id>;

}  // namespace

TEST_CASE("An app registers a codec in its own process") {
  const AppPlugin dot{{.id = "dot", .extensions = {"dot"}, .signatures = {"0:444f54"}},
                      {sdk::image_decoder<DotReader>(), sdk::image_encoder<DotWriter>()}};
  const Result<Engine> engine = Engine::create({.app_plugins = {dot}});

  const RawImage image = must(engine->images().decode_pixels(bytes_of("DOT*")));
  CHECK(samples_of(image) == Bytes{42});
  CHECK(must(engine->images().encode(image, "dot")) == bytes_of("DOT*"));
  CHECK_THAT(refusal(engine->images().decode(bytes_of("DOT"))).message, contains("cut short"));
}

TEST_CASE("An app registers font loaders that read its data, and their keys are kept apart") {
  const AppPlugin pale{
      {.id = "pale"}, {sdk::font_loader<InkLoader<pale_id>>()}, std::make_shared<Ink>("Pale", 55)};
  const AppPlugin dark{{.id = "dark"}, {sdk::font_loader<DarkLoader>()}, std::make_shared<Ink>("Dark", 255)};
  const Result<Engine> engine =
      Engine::create({.app_plugins = {dark, pale}, .fonts = {.loaders = {"dark", "pale"}}});

  DisplayList list;
  list.rect({0, 0, 20, 10}, white);
  list.text({0, 0}, must(engine->fonts().layout("x", {.families = {"Dark"}, .size = 10})));
  list.text({10, 0}, must(engine->fonts().layout("x", {.families = {"Pale"}, .size = 10})));
  const RawImage picture = must(engine->render(list, {.size = {20, 10}}));
  CHECK(pixel_at(picture, 5, 5) == black_pixel);
  CHECK(pixel_at(picture, 15, 5) == Rgba{200, 200, 200, 255});
}

TEST_CASE("A plugin that needs the app's data, and is given none, says so") {
  const AppPlugin dark{{.id = "dark"}, {sdk::font_loader<DarkLoader>()}};
  const Engine engine = must(Engine::create({.app_plugins = {dark}, .fonts = {.loaders = {"dark"}}}));
  CHECK_THAT(refusal(engine.fonts().layout("x", {})).message,
             contains("the app gave no data to the plugin dark"));
}

}  // namespace smalti::test
