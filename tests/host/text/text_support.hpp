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

inline std::string family_of(const Glyphs& glyphs) {
  return glyphs.run.font().info().family;
}

}  // namespace smalti::test
