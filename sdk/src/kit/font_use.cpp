#include <smalti/sdk/glyphs.hpp>

#include "fonts.hpp"

namespace smalti::kit {
namespace {

template <class Value>
std::string as_string(const Value* values, std::size_t count) {
  return count == 0 ? "" : std::string(reinterpret_cast<const char*>(values), count * sizeof(Value));
}

/// Shapes all but the first and the last unit.
std::vector<smalti_shaped_glyph> shape_middle(const smalti_font& font, const TestHost& host,
                                              bool right_to_left) {
  static constexpr uint16_t units[] = {'x', 'T', 'a', ' ', 'f', 'i', 0xd83d, 0xde00, 'x'};
  constexpr uint32_t length = std::size(units);
  const auto shaping = host.sized(smalti_shaping{.right_to_left = right_to_left,
                                                 .text = units,
                                                 .length = length,
                                                 .begin = 1,
                                                 .end = length - 1,
                                                 .script = SMALTI_TAG('L', 'a', 't', 'n'),
                                                 .language = "en"});
  std::vector<std::vector<smalti_shaped_glyph>> calls;
  const smalti_shaped_receiver receive = [](void* all, const smalti_shaped_glyph* glyphs, uint32_t count) {
    static_cast<decltype(calls)*>(all)->emplace_back(glyphs, glyphs + count);
  };
  ask([&](smalti_error* error) {
    return font.shape(font.self, &shaping.known, receive, &calls, error);
  }).must_succeed("shape");
  require(calls.size() == 1, "shape called its receiver ", calls.size(), " times");

  std::vector<smalti_shaped_glyph> glyphs = calls[0];
  if (right_to_left) std::ranges::reverse(glyphs);
  require(!glyphs.empty() && glyphs.front().cluster == 1 && glyphs.back().cluster < length - 1 &&
              std::ranges::is_sorted(glyphs, {}, &smalti_shaped_glyph::cluster),
          "shape's clusters should count from the start of the whole text, stay in the part that is shaped, "
          "and follow its direction");
  return glyphs;
}

std::string use_outline(const smalti_outline& outline, const smalti_rect& bounds) {
  constexpr uint32_t points_of[] = {1, 1, 2, 3, 0};
  constexpr float slack = 0.01F;
  uint32_t used = 0;
  for (const smalti_verb verb : std::span(outline.verbs, outline.verb_count)) {
    require(verb <= SMALTI_VERB_CLOSE && (used > 0 || verb == SMALTI_VERB_MOVE),
            "an outline has an unknown verb, or does not start with a move");
    used += points_of[verb];
    require(used <= outline.point_count, "an outline has too few points for its verbs");
    const smalti_point end = outline.points[used - 1];
    require(end.x > bounds.left - slack && end.x < bounds.right + slack && end.y > bounds.top - slack &&
                end.y < bounds.bottom + slack,
            "an outline leaves the bounds that measure gives; both are in ems, with y downwards");
  }
  return as_string(outline.verbs, outline.verb_count) + as_string(outline.points, outline.point_count);
}

std::string use_bitmap(const smalti_glyph_bitmap& bitmap, const smalti_rect& bounds, float size) {
  if (sdk::is_empty(bitmap.bounds)) return "";
  const uint32_t row_bytes = sdk::width(bitmap.bounds) * bitmap.channels;
  require((bitmap.channels == 1 || bitmap.channels == 4) && bitmap.pixels && bitmap.stride >= row_bytes,
          "a bitmap needs pixels, 1 or 4 channels, and a stride that holds a row");
  const smalti_pixel_rect ink{sdk::floor_pixel(bounds.left * size), sdk::floor_pixel(bounds.top * size),
                              sdk::ceil_pixel(bounds.right * size), sdk::ceil_pixel(bounds.bottom * size)};
  require(sdk::encloses(sdk::grown(ink, 2, 2), bitmap.bounds),
          "a bitmap leaves the bounds that measure gives");
  std::string rows = as_string(&bitmap.bounds, 1);
  for (std::ptrdiff_t y = 0; y < sdk::height(bitmap.bounds); ++y)
    rows += as_string(bitmap.pixels + y * bitmap.stride, row_bytes);
  return rows;
}

}  // namespace

std::string use_font(const smalti_font& font, const TestHost& host) {
  constexpr float size = 24;
  shape_middle(font, host, true);
  std::string made;
  for (const smalti_shaped_glyph& shaped : shape_middle(font, host, false)) {
    smalti_glyph_metrics metrics{};
    font.measure(font.self, shaped.glyph, &metrics);
    made += as_string(&shaped, 1) + as_string(&metrics, 1);
    int calls = 0;
    sdk::read_glyph_outline(*font.glyphs, shaped.glyph, [&](const smalti_outline& outline) {
      made += use_outline(outline, metrics.bounds);
      ++calls;
    });
    require(calls == 1, "outline called its receiver ", calls, " times");
    sdk::read_glyph_bitmap(*font.glyphs, shaped.glyph, {size, 0, 0, size, 0.25F, 0},
                           [&](const smalti_glyph_bitmap& bitmap) {
                             made += use_bitmap(bitmap, metrics.bounds, size);
                             ++calls;
                           });
    require(calls == 2, "bitmap called its receiver ", calls - 1, " times");
  }
  return made;
}

}  // namespace smalti::kit
