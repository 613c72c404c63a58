// The fonts of the path loader, with outlines decoded in batches on the host's threads: those of ASCII when a
// font is opened, and a run's when it is shaped. Layout would otherwise decode them one by one, for their
// ink bounds.
#include <algorithm>

#include "catalog/system_loader.hpp"

namespace smalti::fonts {
namespace {

class PrewarmedFont : public OpenTypeFont {
 public:
  PrewarmedFont(const smalti_host& host, const FaceLocation& location, const smalti_font_options& options)
      : OpenTypeFont(location, options), host_(host) {
    std::vector<std::uint32_t> glyphs;
    for (std::uint32_t character = '!'; character <= '~'; ++character)
      glyphs.push_back(OpenTypeFont::glyph_for(character));
    decode_outlines(host_, std::move(glyphs));
  }

  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) override {
    std::vector<smalti_shaped_glyph> shaped = OpenTypeFont::shape(shaping);
    std::vector<std::uint32_t> glyphs(shaped.size());
    std::ranges::transform(shaped, glyphs.begin(), &smalti_shaped_glyph::glyph);
    decode_outlines(host_, std::move(glyphs));
    return shaped;
  }

 private:
  const smalti_host& host_;
};

class PrewarmLoader : public SystemLoader {
 public:
  using SystemLoader::SystemLoader;

  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options& options) override {
    return std::make_unique<PrewarmedFont>(host(), locate(face), options);
  }
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::PrewarmLoader>())
