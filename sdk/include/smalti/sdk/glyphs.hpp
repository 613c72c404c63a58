// Reads a glyph source from C++, and places a run's glyphs as every backend must.
#pragma once

#include <smalti/sdk/guard.hpp>
#include <smalti/sdk/outline.hpp>
#include <smalti/sdk/pixel_rect.hpp>

#include <algorithm>
#include <cmath>
#include <exception>

namespace smalti::sdk {
namespace detail {

inline bool is_sound(const smalti_outline& outline) {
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

inline bool is_sound(const smalti_glyph_bitmap& bitmap) {
  constexpr int32_t farthest = 1 << 15;
  const auto [left, top, right, bottom] = bitmap.bounds;
  return is_empty(bitmap.bounds) ||
         (std::min(left, top) >= -farthest && std::max(right, bottom) <= farthest && bitmap.pixels &&
          (bitmap.channels == 1 || bitmap.channels == 4) &&
          bitmap.stride >= bitmap.channels * (right - left));
}

/// Runs `call(receiver, context, error)`. What `receive` throws is carried round the C frames, and a failure
/// of the source, or nonsense from it, is thrown as a Failure.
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
      self.received = value != nullptr && is_sound(*value);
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

/// Where a glyph's origin falls: a pixel of the surface, and quarters of a pixel within it.
struct GlyphPlace {
  smalti_pixel_point pixel, quarters;
};

class GlyphPlacer {
 public:
  GlyphPlacer(const smalti_frame& frame, const smalti_figure& figure)
      : transform_(transform_of(frame, figure)),
        origin_(figure.origin),
        size_(frame.glyph_runs[figure.shape].size),
        keeps_axes_(transform_.b == 0 && transform_.c == 0) {
    const smalti_rect& reach = frame.glyph_runs[figure.shape].reach;
    for (const smalti_point corner :
         {smalti_point{reach.left, reach.top}, smalti_point{reach.right, reach.top},
          smalti_point{reach.right, reach.bottom}, smalti_point{reach.left, reach.bottom}}) {
      const smalti_point p = transformed(transform_, corner);
      const int32_t x = floor_pixel(p.x - transform_.e), y = floor_pixel(p.y - transform_.f);
      reach_ = unite(reach_, {x - 1, y - 1, x + 3, y + 3});
    }
  }

  GlyphPlace place(const smalti_glyph& glyph) const {
    const smalti_point p = transformed(transform_, glyph.position);
    const int32_t x = floor_pixel(p.x * 4 + 0.5F);
    const int32_t y = keeps_axes_ ? floor_pixel(p.y + 0.5F) * 4 : floor_pixel(p.y * 4 + 0.5F);
    return {{origin_.x + (x >> 2), origin_.y + (y >> 2)}, {x & 3, y & 3}};
  }

  /// From ems to pixels, counted from the pixel of a place with these quarters.
  smalti_affine to_pixels(smalti_pixel_point quarters = {}) const {
    const auto& m = transform_;
    return {m.a * size_,
            m.b * size_,
            m.c * size_,
            m.d * size_,
            static_cast<float>(quarters.x) / 4,
            static_cast<float>(quarters.y) / 4};
  }

  /// Holds any of the run's glyphs, counted from the pixel of its place.
  const smalti_pixel_rect& reach() const { return reach_; }

 private:
  smalti_affine transform_;
  smalti_pixel_point origin_;
  float size_;
  bool keeps_axes_;
  smalti_pixel_rect reach_{};
};

}  // namespace smalti::sdk
