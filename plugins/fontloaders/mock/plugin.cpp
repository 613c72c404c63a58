// Reads what sdk::MockFont writes. One character is one glyph, and each glyph is a rectangle.
#include <smalti/sdk/font_loader.hpp>
#include <smalti/sdk/mock_font.hpp>

#include <algorithm>
#include <cmath>
#include <deque>

namespace smalti::fonts {
namespace {

using sdk::MockFont;

struct MockFace {
  MockFont::Header header;
  std::vector<MockFont::Glyph> glyphs;
  std::uint64_t key = 0;

  std::uint32_t glyph_for(char32_t character) const {
    const auto found =
        std::find_if(glyphs.rbegin(), glyphs.rend(), [=](auto& it) { return it.character == character; });
    return static_cast<std::uint32_t>(glyphs.rend() - found);
  }
};

class Rectangles : public sdk::Font {
 public:
  explicit Rectangles(MockFace face) : face_(std::move(face)) {
    const MockFont::Metrics& stated = face_.header.metrics;
    info_ = {.family = face_.header.family,
             .style = "",
             .postscript_name = "",
             .format = "mock",
             .face_count = 1,
             .units_per_em = static_cast<std::uint32_t>(stated.units_per_em),
             .glyph_count = static_cast<std::uint32_t>(face_.glyphs.size() + 1),
             .metrics = {ems(stated.ascent), ems(stated.descent), ems(stated.line_gap)}};
  }

  const smalti_font_info& info() const noexcept override { return info_; }
  std::uint64_t key() const noexcept override { return face_.key; }
  std::uint32_t glyph_for(std::uint32_t character) noexcept override { return face_.glyph_for(character); }

  smalti_glyph_metrics measure(std::uint32_t glyph) noexcept override {
    if (glyph == 0 || glyph > face_.glyphs.size()) return {};
    const MockFont::Glyph& stated = face_.glyphs[glyph - 1];
    return {ems(stated.advance), 1, {0, -ems(stated.height), ems(stated.width), 0}};
  }

  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) override {
    std::vector<smalti_shaped_glyph> glyphs;
    for (std::uint32_t at = shaping.begin; at < shaping.end; ++at) {
      const std::uint32_t cluster = at;
      std::uint32_t character = shaping.text[at];
      const bool starts_pair = character >> 10 == 0x36 && at + 1 < shaping.end;
      if (starts_pair) character = 0x10000 + ((character & 0x3ff) << 10 | (shaping.text[++at] & 0x3ffU));
      const std::uint32_t glyph = glyph_for(character);
      glyphs.push_back({glyph, cluster, measure(glyph).advance});
    }
    if (shaping.right_to_left) std::ranges::reverse(glyphs);
    return glyphs;
  }

  std::shared_ptr<const sdk::GlyphOutline> outline(std::uint32_t glyph) override {
    const auto [left, top, right, bottom] = measure(glyph).bounds;
    auto shape = std::make_shared<sdk::GlyphOutline>();
    if (right <= left || bottom <= top) return shape;
    shape->verbs = {SMALTI_VERB_MOVE, SMALTI_VERB_LINE, SMALTI_VERB_LINE, SMALTI_VERB_LINE,
                    SMALTI_VERB_CLOSE};
    shape->points = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
    return shape;
  }

  /// A pixel is on if its centre is inside the rectangle, so every level is 0 or 255.
  sdk::GlyphBitmap bitmap(std::uint32_t glyph, const smalti_affine& m) override {
    const smalti_rect ink = measure(glyph).bounds;
    const float width = ink.right, height = -ink.top, determinant = m.a * m.d - m.b * m.c;
    if (!(width > 0 && height > 0) || determinant == 0) return {};
    const auto [left, right] = std::minmax({0.0F, m.a * width, -m.c * height, m.a * width - m.c * height});
    const auto [top, bottom] = std::minmax({0.0F, m.b * width, -m.d * height, m.b * width - m.d * height});
    if (!(right - left + bottom - top < 16384))
      throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "a glyph is too large for a bitmap");
    const auto nearest = [](float edge) { return static_cast<std::int32_t>(std::lround(edge)); };
    sdk::GlyphBitmap result{
        {nearest(left + m.e), nearest(top + m.f), nearest(right + m.e), nearest(bottom + m.f)}};
    for (int y = result.bounds.top; y < result.bounds.bottom; ++y) {
      for (int x = result.bounds.left; x < result.bounds.right; ++x) {
        const float dx = static_cast<float>(x) + 0.5F - m.e, dy = static_cast<float>(y) + 0.5F - m.f;
        const float glyph_x = (m.d * dx - m.c * dy) / determinant,
                    glyph_y = (m.b * dx - m.a * dy) / determinant;
        result.pixels.push_back(glyph_x >= 0 && glyph_x <= width && glyph_y >= 0 && glyph_y <= height ? 255
                                                                                                      : 0);
      }
    }
    return result;
  }

 private:
  float ems(float units) const { return units / face_.header.metrics.units_per_em; }

  MockFace face_;
  smalti_font_info info_{};
};

class MockLoader : public sdk::FontLoader {
 public:
  MockLoader(const smalti_host&, const smalti_font_loader_options&) {}

  Faces add(const smalti_font_file& file) override {
    MockFace face;
    const std::string name = file.name;
    if (file.size < sizeof face.header ||
        std::memcmp(file.bytes, face.header.magic, sizeof face.header.magic) != 0) {
      throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, name + ": not a mock font");
    }
    std::memcpy(&face.header, file.bytes, sizeof face.header);
    const std::size_t rest = file.size - sizeof face.header;
    const float units = face.header.metrics.units_per_em;
    if (rest % sizeof(MockFont::Glyph) != 0 || !(units >= 1 && units <= 65535)) {
      throw sdk::Failure(SMALTI_ERROR_CORRUPT_DATA, name + ": the mock font is damaged");
    }
    face.glyphs.resize(rest / sizeof(MockFont::Glyph));
    if (rest > 0) std::memcpy(face.glyphs.data(), file.bytes + sizeof face.header, rest);
    face.header.family[sizeof face.header.family - 1] = '\0';
    if (*file.family) std::snprintf(face.header.family, sizeof face.header.family, "%s", file.family);
    face.key = std::hash<std::string_view>()({reinterpret_cast<const char*>(file.bytes), file.size});
    faces_.push_back(std::move(face));
    return {describe(faces_.size() - 1)};
  }

  Faces find_family(std::string_view family) override {
    return select([family](const MockFace& face) { return sdk::same_family(face.header.family, family); });
  }

  Faces find_fallback(const smalti_fallback_query& query) override {
    return select([&](const MockFace& face) {
      return !query.color && (query.character == 0 || face.glyph_for(query.character) != 0);
    });
  }

  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options&) override {
    return std::make_unique<Rectangles>(faces_.at(face));
  }

 private:
  smalti_face describe(std::size_t id) const {
    const MockFont::Header& header = faces_[id].header;
    return {sizeof(smalti_face),   id,  header.family, header.metrics.weight,
            header.metrics.weight, 100, 100,           header.metrics.italic};
  }

  template <class Test>
  Faces select(Test test) const {
    Faces faces;
    for (std::size_t id = 0; id < faces_.size(); ++id) {
      if (test(faces_[id])) faces.push_back(describe(id));
    }
    return faces;
  }

  std::deque<MockFace> faces_;
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::MockLoader>())
