#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

namespace smalti::sdk {

/// A font made of stated numbers, so that a test of layout can assert exact positions. Each glyph is a solid
/// rectangle that stands on the baseline. The `mock` loader reads its `bytes()`. Lengths are in font units.
class MockFont {
 public:
  struct Metrics {
    float units_per_em = 1000, ascent = 800, descent = 200, line_gap = 0;
    float weight = 400;
    std::uint32_t italic = 0;
  };
  /// The bytes are a Header and then each Glyph, as this machine lays them out. Glyph ids count from 1.
  struct Header {
    char magic[16] = "smalti mock 1";
    char family[64] = {};
    Metrics metrics;
  };
  struct Glyph {
    char32_t character;
    float advance, width, height;
  };

  explicit MockFont(std::string_view family) { family.copy(header_.family, sizeof header_.family - 1); }
  MockFont(std::string_view family, const Metrics& metrics) : MockFont(family) { header_.metrics = metrics; }

  /// Gives each of the characters a glyph, in place of any that it had. With no size it has no ink.
  MockFont& with_glyphs(std::u32string_view characters, float advance, float width = 0, float height = 0) {
    for (const char32_t character : characters) glyphs_.push_back({character, advance, width, height});
    return *this;
  }

  std::vector<std::uint8_t> bytes() const {
    std::vector<std::uint8_t> file(sizeof header_ + glyphs_.size() * sizeof(Glyph));
    std::memcpy(file.data(), &header_, sizeof header_);
    if (!glyphs_.empty()) std::memcpy(&file[sizeof header_], glyphs_.data(), glyphs_.size() * sizeof(Glyph));
    return file;
  }

 private:
  Header header_;
  std::vector<Glyph> glyphs_;
};

}  // namespace smalti::sdk
