#include "face/outlines.hpp"

#include FT_OUTLINE_H
#include FT_SIZES_H

#include <algorithm>
#include <cmath>

namespace smalti::fonts {
namespace {

/// Outlines are loaded at this size, which is fine enough that rounding to it cannot be seen.
constexpr float pixels_per_em = 2048;

struct Decomposition {
  sdk::GlyphOutline outline;
  float slant, steps_per_em;

  /// The outline's capacity is reserved, so no exception can unwind through FreeType.
  template <smalti_verb verb, class... Vectors>
  static int add(void* context, const Vectors*... vectors) noexcept {
    auto& [outline, slant, steps_per_em] = *static_cast<Decomposition*>(context);
    if (verb == SMALTI_VERB_MOVE && !outline.verbs.empty()) outline.verbs.push_back(SMALTI_VERB_CLOSE);
    outline.verbs.push_back(verb);
    for (const FT_Vector* vector : {vectors...}) {
      const float x = static_cast<float>(vector->x) / steps_per_em,
                  up = static_cast<float>(vector->y) / steps_per_em;
      outline.points.push_back({x + slant * up, -up});
    }
    return 0;
  }
};

/// `steps_per_em` is the face's current size, in 26.6 fixed point.
sdk::GlyphOutline decompose(const FreeTypeFace& face, std::uint32_t glyph, const Synthesis& synthesis,
                            FT_Int32 flags, float steps_per_em) {
  if (!FT_IS_SCALABLE(face.get()) || glyph >= face->num_glyphs) return {};
  face.check(FT_Load_Glyph(face.get(), glyph, flags | FT_LOAD_NO_BITMAP), "reading a glyph");
  FT_Outline& source = face->glyph->outline;
  if (face->glyph->format != FT_GLYPH_FORMAT_OUTLINE || source.n_points == 0) return {};
  if (synthesis.embolden) FT_Outline_Embolden(&source, std::lround(embolden_strength * steps_per_em));

  using D = Decomposition;
  using Vector = const FT_Vector*;
  static constexpr FT_Outline_Funcs steps{
      [](Vector to, void* it) { return D::add<SMALTI_VERB_MOVE>(it, to); },
      [](Vector to, void* it) { return D::add<SMALTI_VERB_LINE>(it, to); },
      [](Vector control, Vector to, void* it) { return D::add<SMALTI_VERB_QUAD>(it, control, to); },
      [](Vector first, Vector second, Vector to, void* it) {
        return D::add<SMALTI_VERB_CUBIC>(it, first, second, to);
      }};
  Decomposition result{{}, synthesis.slant, steps_per_em};
  result.outline.verbs.reserve(source.n_points + 3 * source.n_contours);
  result.outline.points.reserve(2 * source.n_points + 2 * source.n_contours);
  face.check(FT_Outline_Decompose(&source, &steps, &result), "reading a glyph");
  if (!result.outline.verbs.empty()) result.outline.verbs.push_back(SMALTI_VERB_CLOSE);
  // A copy has no spare capacity, so twice as many fit in the cache.
  return result.outline;
}

}  // namespace

void set_outline_size(const FreeTypeFace& face) {
  if (!FT_IS_SCALABLE(face.get())) return;
  face.check(FT_Set_Pixel_Sizes(face.get(), 0, static_cast<FT_UInt>(pixels_per_em)), "setting its size");
}

sdk::GlyphOutline load_outline(const FreeTypeFace& face, std::uint32_t glyph, const Synthesis& synthesis) {
  return decompose(face, glyph, synthesis, FT_LOAD_NO_HINTING, pixels_per_em * 64);
}

bool can_hint(const smalti_affine& to_pixels) {
  return to_pixels.b == 0 && to_pixels.c == 0 && std::abs(to_pixels.d) >= 4 && std::abs(to_pixels.d) <= 256;
}

sdk::GlyphOutline load_hinted_outline(const FreeTypeFace& face, std::uint32_t glyph,
                                      const Synthesis& synthesis, float size_in_pixels,
                                      smalti_hinting hinting) {
  if (!FT_IS_SCALABLE(face.get())) return {};
  // A size object of its own leaves the face's as it is, and gives the face back to that when it is done.
  FT_Size created = nullptr;
  face.check(FT_New_Size(face.get(), &created), "setting its size");
  const std::unique_ptr<FT_SizeRec, FT_Error (*)(FT_Size)> size(created, FT_Done_Size);
  FT_Activate_Size(created);
  const float steps_per_em = size_in_pixels * 64;
  face.check(FT_Set_Char_Size(face.get(), 0, std::lround(steps_per_em), 72, 72), "setting its size");
  return decompose(face, glyph, synthesis,
                   hinting == SMALTI_HINTING_FULL ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_LIGHT,
                   steps_per_em);
}

smalti_rect bounds_of(std::span<const smalti_point> points, const smalti_affine& transform) {
  if (points.empty()) return {};
  smalti_rect bounds{HUGE_VALF, HUGE_VALF, -HUGE_VALF, -HUGE_VALF};
  for (const smalti_point point : points) {
    const auto [x, y] = transformed(point, transform);
    bounds = {std::min(bounds.left, x), std::min(bounds.top, y), std::max(bounds.right, x),
              std::max(bounds.bottom, y)};
  }
  return bounds;
}

sdk::GlyphBitmap blank_bitmap(const smalti_rect& bounds, std::uint32_t channels) {
  constexpr float farthest = 8192;
  for (const float edge : {bounds.left, bounds.top, bounds.right, bounds.bottom}) {
    if (!(std::abs(edge) <= farthest))
      throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "a glyph is too large for a bitmap");
  }
  const auto down = [](float edge) { return static_cast<std::int32_t>(std::floor(edge)); };
  const smalti_pixel_rect box{down(bounds.left), down(bounds.top), -down(-bounds.right),
                              -down(-bounds.bottom)};
  if (box.left >= box.right || box.top >= box.bottom) return {.channels = channels};
  return {box, channels,
          std::vector<std::uint8_t>(std::size_t{channels} * (box.right - box.left) * (box.bottom - box.top))};
}

void fill_outline(const FreeTypeFace& face, const sdk::GlyphOutline& outline, const smalti_affine& to_pixels,
                  sdk::GlyphBitmap& bitmap) {
  if (bitmap.pixels.empty() || outline.points.empty()) return;
  // FreeType has changed these types between versions.
  using Tag = std::remove_pointer_t<decltype(FT_Outline::tags)>;
  using Index = std::remove_pointer_t<decltype(FT_Outline::contours)>;
  if (outline.points.size() > FT_OUTLINE_POINTS_MAX) throw face.file().damaged("a glyph has too many points");

  std::vector<FT_Vector> points;
  points.reserve(outline.points.size());
  for (const smalti_point point : outline.points) {
    const auto [x, y] = transformed(point, to_pixels);
    points.push_back(
        {std::lround(x * 64) - bitmap.bounds.left * 64L, bitmap.bounds.bottom * 64L - std::lround(y * 64)});
  }
  std::vector<Tag> tags;
  std::vector<Index> ends;
  for (const smalti_verb verb : outline.verbs) {
    if (verb == SMALTI_VERB_CLOSE) {
      ends.push_back(static_cast<Index>(tags.size() - 1));
      continue;
    }
    if (verb == SMALTI_VERB_QUAD) tags.push_back(FT_CURVE_TAG_CONIC);
    if (verb == SMALTI_VERB_CUBIC) tags.insert(tags.end(), 2, FT_CURVE_TAG_CUBIC);
    tags.push_back(FT_CURVE_TAG_ON);
  }

  FT_Outline shape{static_cast<Index>(ends.size()), static_cast<Index>(points.size()), points.data(),
                   tags.data(), ends.data()};
  const int width = bitmap.bounds.right - bitmap.bounds.left;
  const FT_Bitmap target{.rows = static_cast<unsigned>(bitmap.bounds.bottom - bitmap.bounds.top),
                         .width = static_cast<unsigned>(width),
                         .pitch = width,
                         .buffer = bitmap.pixels.data(),
                         .num_grays = 256,
                         .pixel_mode = FT_PIXEL_MODE_GRAY};
  face.check(FT_Outline_Get_Bitmap(face.library(), &shape, &target), "drawing a glyph");
}

}  // namespace smalti::fonts
