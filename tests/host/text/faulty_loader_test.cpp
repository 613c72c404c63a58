#include <smalti/sdk/font_loader.hpp>
#include <smalti/sdk/glyphs.hpp>

#include <cmath>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

/// Its family's name says how it misbehaves. Every glyph of a sound one is a square.
class FaultyFont : public sdk::Font {
 public:
  explicit FaultyFont(std::string fault) : fault_(std::move(fault)) {
    if (is("no name")) info_.family = nullptr;
    if (is("no axes")) info_.axis_count = 2;
    if (is("endless ascent")) info_.metrics.ascent = INFINITY;
  }

  const smalti_font_info& info() const noexcept override { return info_; }
  std::uint64_t key() const noexcept override { return std::hash<std::string>()(fault_); }
  std::uint32_t glyph_for(std::uint32_t) noexcept override { return 1; }
  smalti_glyph_metrics measure(std::uint32_t) noexcept override { return {1, 1, {0, -1, 1, 0}}; }

  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& text) override {
    if (is("shaping throws")) throw 42;
    return {{1, is("stray cluster") ? text.end : text.begin, is("bad advance") ? NAN : 1}};
  }

  std::shared_ptr<const sdk::GlyphOutline> outline(std::uint32_t) override {
    sdk::GlyphOutline square{{SMALTI_VERB_MOVE, SMALTI_VERB_LINE, SMALTI_VERB_LINE, SMALTI_VERB_LINE},
                             {{0, 0}, {0, -1}, {1, -1}, {1, 0}}};
    if (is("few points")) square.verbs.push_back(SMALTI_VERB_CUBIC);
    if (is("unknown verb")) square.verbs[1] = 9;
    if (is("bad point")) square.points[1].x = NAN;
    return is("null outline") ? nullptr : std::make_shared<sdk::GlyphOutline>(square);
  }

  sdk::GlyphBitmap bitmap(std::uint32_t, const smalti_affine&) override {
    if (is("no memory")) throw std::bad_alloc();
    const std::int32_t left = is("far bitmap") ? INT32_MAX - 10 : 0;
    return {
        {left, -10, left + 10, 0}, is("three channels") ? 3U : 1U, Bytes(is("short buffer") ? 99 : 300, 255)};
  }

 private:
  bool is(std::string_view fault) const { return fault_ == fault; }

  std::string fault_;
  smalti_font_info info_{
      .family = "", .style = "", .postscript_name = "", .format = "", .glyph_count = 2, .metrics = {1}};
};

class FaultyLoader : public sdk::FontLoader {
 public:
  FaultyLoader(const smalti_host&, const smalti_font_loader_options&) {}

  Faces find_family(std::string_view family) override {
    if (family == "finding throws") throw std::logic_error("a bug");
    families_.emplace_back(family);
    return {{sizeof(smalti_face), families_.size() - 1, "Faulty", 400, 400, 100, 100}};
  }
  Faces find_fallback(const smalti_fallback_query&) override { return {}; }
  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options&) override {
    if (families_[face] == "opening throws") throw 42;
    return families_[face] == "null font" ? nullptr : std::make_unique<FaultyFont>(families_[face]);
  }

 private:
  std::vector<std::string> families_;
};

Engine engine_loading_with(sdk::Interface loader) {
  return must(
      Engine::create({.app_plugins = {{{.id = "faulty"}, {loader}}}, .fonts = {.loaders = {"faulty"}}}));
}

/// A small letter is drawn from its bitmap, and a large one from its outline.
Result<RawImage> letter_in(const Engine& engine, const std::string& family, double size) {
  return engine.fonts()
      .layout("a", {.families = {family}, .size = size})
      .and_then(
          [&](const Paragraph& letter) { return engine.render(DisplayList().text({}, letter), {{20, 20}}); });
}

}  // namespace

TEST_CASE("A font loader that throws or returns invalid data gives an error, and the host goes on") {
  const Engine engine = engine_loading_with(sdk::font_loader<FaultyLoader>());
  for (const char* fault :
       {"finding throws", "opening throws", "null font", "no name", "no axes", "endless ascent",
        "shaping throws", "stray cluster", "bad advance", "short buffer", "three channels", "far bitmap"}) {
    CAPTURE(fault);
    CHECK(refusal(letter_in(engine, fault, 10)).code == ErrorCode::plugin_failure);
  }
  for (const char* fault : {"null outline", "few points", "unknown verb", "bad point"}) {
    CAPTURE(fault);
    CHECK(refusal(letter_in(engine, fault, 2000)).code == ErrorCode::plugin_failure);
  }
  CHECK(refusal(letter_in(engine, "no memory", 10)).code == ErrorCode::insufficient_memory);
  for (const double size : {10, 2000})
    CHECK(pixel_at(must(letter_in(engine, "sound", size)), 5, 5) == black_pixel);
}

TEST_CASE("A font loader's table that is null, short or empty gives an error") {
  static constexpr smalti_font_loader short_table{8}, empty_table{sizeof(smalti_font_loader)};
  const auto* table = GENERATE(as<const smalti_font_loader*>(), nullptr, &short_table, &empty_table);
  CHECK(refusal(letter_in(engine_loading_with({SMALTI_INTERFACE_FONT_LOADER, table}), "any", 10)).code ==
        ErrorCode::plugin_failure);
}

TEST_CASE("A glyph bitmap with a short stride, no pixels or no answer at all is rejected") {
  static constexpr std::uint8_t pixels[4] = {};
  static constexpr smalti_glyph_bitmap short_stride{{0, 0, 2, 2}, pixels, 1, 1},
      no_pixels{{0, 0, 2, 2}, nullptr, 2, 1};
  const auto* bitmap = GENERATE(as<const smalti_glyph_bitmap*>(), nullptr, &short_stride, &no_pixels);
  const smalti_glyph_source source{
      .self = const_cast<smalti_glyph_bitmap*>(bitmap),
      .bitmap = [](void* self, std::uint32_t, const smalti_affine*, smalti_glyph_bitmap_receiver receive,
                   void* context, smalti_error*) -> smalti_status {
        if (self) receive(context, static_cast<smalti_glyph_bitmap*>(self));
        return SMALTI_OK;
      }};
  CHECK_THROWS_WITH(sdk::read_glyph_bitmap(source, 1, {}, [](const smalti_glyph_bitmap&) {}),
                    contains("malformed"));
}

}  // namespace smalti::test
