#pragma once

#include <smalti/sdk/mock_font.hpp>

#include "support/font_files.hpp"
#include "support/pictures.hpp"
#include "support/scene_text.hpp"

namespace smalti::test {

/// Has no fonts but those that are added to it.
inline Engine bare_engine(const std::string& loader = "memory") {
  return must(Engine::create({.fonts = {.loaders = {loader}}}));
}

/// At the size 16, each character advances 10 pixels; the ascent is 12 and the descent is 4.
inline Engine ruler_engine() {
  const Engine engine = bare_engine("mock");
  sdk::MockFont font("Ruler", {.units_per_em = 16, .ascent = 12, .descent = 4});
  font.with_glyphs(U"abcdefhiklmnorstuvwxyz0123456789-/…אבג", 10, 8, 8)
      .with_glyphs(U"pABCDISİ'", 10, 8, 8)
      .with_glyphs(U" ", 10);
  must(engine.fonts().add(font.bytes()));
  return engine;
}

inline DisplayList list_of(const Paragraph& paragraph) {
  return std::move(DisplayList().text({}, paragraph));
}

inline std::vector<Glyphs> runs_of(const Paragraph& paragraph) {
  return items_of<Glyphs>(list_of(paragraph));
}

/// From left to right.
inline std::vector<std::uint32_t> glyphs_of(const Paragraph& paragraph) {
  std::vector<std::uint32_t> ids;
  for (const Glyphs& glyphs : runs_of(paragraph)) {
    for (std::size_t i = 0; i < glyphs.run.glyph_count(); ++i) ids.push_back(glyphs.run.glyph(i).id);
  }
  return ids;
}

/// The characters that the runs show, with bars between the runs.
inline std::string shown_in(const Paragraph& paragraph) {
  std::string shown;
  for (const TextRun& run : paragraph.runs()) shown += run.glyphs.text().text + "|";
  return shown;
}

inline TextSpan atomic_span(Size size, VerticalAlign::To to = {}, std::optional<double> baseline = {}) {
  return {.kind = TextSpan::Kind::atomic,
          .box = InlineBox{.vertical_align = {to}, .atomic = {size, baseline}}};
}

inline std::string family_of(const Glyphs& glyphs) {
  return glyphs.run.font().info().family;
}

}  // namespace smalti::test
