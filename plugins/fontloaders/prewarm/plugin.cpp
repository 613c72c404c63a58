// The fonts of the path loader, with outlines decoded before a frame asks for them: those of ASCII when a
// font is opened, and the others when they are shaped.
#include "catalog/system_loader.hpp"

namespace smalti::fonts {
namespace {

class PrewarmedFont : public OpenTypeFont {
 public:
  using OpenTypeFont::OpenTypeFont;

  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) override {
    std::vector<smalti_shaped_glyph> glyphs = OpenTypeFont::shape(shaping);
    for (const smalti_shaped_glyph& shaped : glyphs) outline(shaped.glyph);
    return glyphs;
  }
};

class PrewarmLoader : public SystemLoader {
 public:
  using SystemLoader::SystemLoader;

  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options& options) override {
    auto font = std::make_unique<PrewarmedFont>(locate(face), options);
    for (std::uint32_t character = '!'; character <= '~'; ++character)
      font->outline(font->glyph_for(character));
    return font;
  }
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::PrewarmLoader>())
