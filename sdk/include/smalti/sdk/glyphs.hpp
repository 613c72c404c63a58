// Reads a glyph source from C++, and gives a run's glyphs the subpixel positions that every backend must use.
#pragma once

#include <smalti/sdk/abi.h>
#include <smalti/sdk/guard.hpp>
#include <smalti/sdk/outline.hpp>
#include <smalti/sdk/pixel_rect.hpp>

#include <algorithm>
#include <cmath>
#include <exception>

namespace smalti::sdk {
namespace detail {

inline bool is_valid(const smalti_outline& outline) {
  if ((outline.verb_count > 0 && !outline.verbs) || (outline.point_count > 0 && !outline.points))
    return false;
  uint64_t points = 0;
  for (uint32_t i = 0; i < outline.verb_count; ++i) {
    const smalti_verb verb = outline.verbs[i];
    if (verb > SMALTI_VERB_CLOSE || (i == 0 && verb != SMALTI_VERB_MOVE)) return false;
    points += verb == SMALTI_VERB_CLOSE ? 0 : verb == SMALTI_VERB_MOVE ? 1 : verb;
  }
  const auto is_finite = [](smalti_point p) { return std::isfinite(p.x) && std::isfinite(p.y); };
  return points == outline.point_count && std::all_of(outline.points, outline.points + points, is_finite);
}

inline bool is_valid(const smalti_glyph_bitmap& bitmap) {
  constexpr int32_t max_coordinate = 1 << 15;
  const auto [left, top, right, bottom] = bitmap.bounds;
  return is_empty(bitmap.bounds) ||
         (std::min(left, top) >= -max_coordinate && std::max(right, bottom) <= max_coordinate &&
          bitmap.pixels && (bitmap.channels == 1 || bitmap.channels == 4) &&
          bitmap.stride >= bitmap.channels * (right - left));
}

/// Runs `call(receiver, context, error)`. An exception from `receive` is caught before the C frames and
/// thrown again after them. A failure of the source, or a malformed result, is thrown as a Failure.
template <class Value, class Call, class Receive>
void pull(Call call, Receive receive) {
  struct Context {
    Receive& receive;
    std::exception_ptr exception;
    bool received = false;
  } context{receive, nullptr};
  const auto receiver = [](void* opaque, const Value* value) {
    Context& self = *static_cast<Context*>(opaque);
    try {
      self.received = value != nullptr && is_valid(*value);
      if (self.received) self.receive(*value);
    } catch (...) {
      self.exception = std::current_exception();
    }
  };
  smalti_error error{};
  const smalti_status status = call(receiver, &context, &error);
  if (context.exception) std::rethrow_exception(context.exception);
  error.message[sizeof error.message - 1] = '\0';
  if (status != SMALTI_OK) throw Failure(status, error.message);
  if (!context.received) throw Failure(SMALTI_ERROR_INTERNAL, "a font gave a malformed glyph");
}

}  // namespace detail

template <class Receive>
void read_glyph_outline(const smalti_glyph_source& source, uint32_t glyph, Receive receive) {
  detail::pull<smalti_outline>(
      [&](smalti_outline_receiver receiver, void* context, smalti_error* error) {
        return source.outline(source.self, glyph, receiver, context, error);
      },
      receive);
}

template <class Receive>
void read_glyph_bitmap(const smalti_glyph_source& source, uint32_t glyph, const smalti_affine& to_pixels,
                       Receive receive) {
  detail::pull<smalti_glyph_bitmap>(
      [&](smalti_glyph_bitmap_receiver receiver, void* context, smalti_error* error) {
        return source.bitmap(source.self, glyph, &to_pixels, receiver, context, error);
      },
      receive);
}

/// The source of a run's LCD bitmaps. Null if the run has grey anti-aliasing.
inline const smalti_glyph_source* lcd_source_of(const smalti_glyph_source& source) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the member is a pointer.
  return SMALTI_HAS(smalti_glyph_source, &source, lcd) ? source.lcd : nullptr;
}

/// A glyph's origin: a pixel of the surface, and a subpixel offset within it, in quarters from 0 to 3.
struct GlyphPlace {
  smalti_pixel_point pixel, quarters;
};

class GlyphPlacer {
 public:
  GlyphPlacer(const smalti_frame& frame, const smalti_figure& figure)
      : transform_(transform_of(frame, figure)),
        origin_(figure.origin),
        size_(frame.glyph_runs[figure.shape].size),
        is_axis_aligned_(transform_.b == 0 && transform_.c == 0) {
    const smalti_rect& ink = frame.glyph_runs[figure.shape].reach;
    for (const smalti_point corner :
         {smalti_point{ink.left, ink.top}, smalti_point{ink.right, ink.top},
          smalti_point{ink.right, ink.bottom}, smalti_point{ink.left, ink.bottom}}) {
      const smalti_point p = transformed(transform_, corner);
      const int32_t x = floor_pixel(p.x - transform_.e), y = floor_pixel(p.y - transform_.f);
      ink_bounds_ = unite(ink_bounds_, {x - 1, y - 1, x + 3, y + 3});
    }
  }

  GlyphPlace place(const smalti_glyph& glyph) const {
    const smalti_point p = transformed(transform_, glyph.position);
    const int32_t x = floor_pixel(p.x * 4 + 0.5F);
    const int32_t y = is_axis_aligned_ ? floor_pixel(p.y + 0.5F) * 4 : floor_pixel(p.y * 4 + 0.5F);
    return {{origin_.x + (x >> 2), origin_.y + (y >> 2)}, {x & 3, y & 3}};
  }

  /// From ems to pixels, relative to the `pixel` of a glyph with this subpixel offset.
  smalti_affine to_pixels(smalti_pixel_point quarters = {}) const {
    const auto& m = transform_;
    return {m.a * size_,
            m.b * size_,
            m.c * size_,
            m.d * size_,
            static_cast<float>(quarters.x) / 4,
            static_cast<float>(quarters.y) / 4};
  }

  /// Encloses any one of the run's glyphs, relative to its `pixel`.
  const smalti_pixel_rect& ink_bounds() const { return ink_bounds_; }
  /// An older name for `ink_bounds`.
  const smalti_pixel_rect& reach() const { return ink_bounds_; }

 private:
  smalti_affine transform_;
  smalti_pixel_point origin_;
  float size_;
  bool is_axis_aligned_;
  smalti_pixel_rect ink_bounds_{};
};

/// How to draw a run that is too large for a glyph cache. A bitmap costs the square of its size for each
/// subpixel position, so a large glyph is filled from its outline. A colour glyph has no outline to use: it
/// is rasterised at a capped size, and upscaled.
class LargeGlyphs {
 public:
  LargeGlyphs(const GlyphPlacer& placer, const smalti_glyph_source& source) {
    constexpr int32_t max_mask_size = 192, max_color_size = 1024;
    const int32_t size = std::max(width(placer.ink_bounds()), height(placer.ink_bounds()));
    is_large_ = size > (source.has_color != 0 ? max_color_size : max_mask_size);
    scale_ = is_large_ ? float{max_color_size} / static_cast<float>(size) : 1;
    const smalti_affine m = placer.to_pixels();
    to_bitmap_ = {m.a * scale_, m.b * scale_, m.c * scale_, m.d * scale_, 0, 0};
  }

  /// False if the glyphs are drawn from bitmaps of their own size.
  bool is_large() const { return is_large_; }
  /// From ems to the pixels of the bitmap to ask for.
  const smalti_affine& to_bitmap() const { return to_bitmap_; }

  /// The pixels that an upscaled bitmap covers, relative to the glyph's `pixel`.
  smalti_pixel_rect upscaled(const smalti_pixel_rect& bitmap_bounds) const {
    const auto edge = [this](int32_t at) { return floor_pixel(static_cast<float>(at) / scale_); };
    return {edge(bitmap_bounds.left), edge(bitmap_bounds.top), edge(bitmap_bounds.right),
            edge(bitmap_bounds.bottom)};
  }

  /// From pixels, relative to the glyph's `pixel`, to the bitmap's texels.
  smalti_affine to_texels(const smalti_pixel_rect& bitmap_bounds) const {
    return {scale_,
            0,
            0,
            scale_,
            -static_cast<float>(bitmap_bounds.left),
            -static_cast<float>(bitmap_bounds.top)};
  }

 private:
  bool is_large_;
  float scale_;
  smalti_affine to_bitmap_;
};

/// What multiplies a colour glyph: the alpha of the text's colour, as a premultiplied white.
constexpr smalti_color color_glyph_tint(smalti_color text) {
  return {text.a, text.a, text.a, text.a};
}

}  // namespace smalti::sdk
