/* Where a backend gets the shapes of the glyphs that a frame names. */
#ifndef SMALTI_SDK_GLYPH_SOURCE_H
#define SMALTI_SDK_GLYPH_SOURCE_H

#include <smalti/sdk/geometry.h>
#include <smalti/sdk/status.h>

typedef struct smalti_glyph_bitmap {
  /* Relative to the pixel that holds the glyph's origin. Empty for a glyph with no ink. */
  smalti_pixel_rect bounds;
  const uint8_t* pixels;
  /* Bytes from one row to the one below it. */
  uint32_t stride;
  /* 1 for an alpha mask, or 4 for a colour glyph as premultiplied RGBA. */
  uint32_t channels;
} smalti_glyph_bitmap;

/* A receiver's argument lives only until it returns. A receiver must not throw. */
typedef void (*smalti_outline_receiver)(void* context, const smalti_outline* outline);
typedef void (*smalti_glyph_bitmap_receiver)(void* context, const smalti_glyph_bitmap* bitmap);

/* A face with its variation coordinates and synthetic styles, at no particular size: lengths are in ems from
 * the glyph's origin on the baseline. On success, each function has called its receiver exactly once. */
typedef struct smalti_glyph_source {
  uint32_t struct_size;
  /* Non-zero if some glyphs have colours of their own, which only `bitmap` shows. */
  uint32_t has_color;
  /* A cache key: equal keys mean equal glyphs. A font loader must ensure that across all its instances. The
   * host keeps the keys of different plugins apart. */
  uint64_t key;
  void* self;

  /* The outline, for the non-zero fill rule. It is empty for a glyph that has none. [thread-safe] */
  smalti_status (*outline)(void* self, uint32_t glyph, smalti_outline_receiver receive, void* context,
                           smalti_error* error);

  /* Rasterises the glyph under `to_pixels`, whose translation is a subpixel offset.
   * [thread-safe] */
  smalti_status (*bitmap)(void* self, uint32_t glyph, const smalti_affine* to_pixels,
                          smalti_glyph_bitmap_receiver receive, void* context, smalti_error* error);

  /* Not in the first release, and null from a font loader. In a frame, it is set for a run that may have LCD
   * anti-aliasing: the same glyphs, whose bitmaps have four channels of coverage in place of one. A backend
   * that uses it paints, in each channel: target = color * coverage + target * (1 - color.a * coverage). */
  const struct smalti_glyph_source* lcd;
} smalti_glyph_source;

#endif
