/* Where a backend gets the shapes of the glyphs that a frame names. */
#ifndef SMALTI_SDK_GLYPH_SOURCE_H
#define SMALTI_SDK_GLYPH_SOURCE_H

#include <smalti/sdk/geometry.h>
#include <smalti/sdk/status.h>

typedef struct smalti_glyph_bitmap {
  /* Where it lies, with the glyph's origin in pixel (0, 0). Empty for a glyph with no ink. */
  smalti_pixel_rect bounds;
  const uint8_t* pixels;
  /* Bytes from one row to the one below it. */
  uint32_t stride;
  /* 1 for coverage, or 4 for a colour glyph as premultiplied RGBA. */
  uint32_t channels;
} smalti_glyph_bitmap;

/* What a receiver is handed lives only until it returns. A receiver must not throw. */
typedef void (*smalti_outline_receiver)(void* context, const smalti_outline* outline);
typedef void (*smalti_glyph_bitmap_receiver)(void* context, const smalti_glyph_bitmap* bitmap);

/* One face with its variation and its synthetic styles applied, at no particular size: lengths are in ems
 * from the glyph's origin on the baseline. Both functions may be called from many threads at once, and
 * on success have called their receiver once. */
typedef struct smalti_glyph_source {
  uint32_t struct_size;
  /* Non-zero if some glyphs have colours of their own, which only `bitmap` shows. */
  uint32_t has_color;
  /* Equal for two sources only if all their glyphs look the same. A backend's caches use it. A font loader
   * answers for the fonts of all its instances, and the host keeps different plugins' keys apart. */
  uint64_t key;
  void* self;

  /* The outline, filled by the non-zero rule. It is empty for a glyph that has none. */
  smalti_status (*outline)(void* self, uint32_t glyph, smalti_outline_receiver receive, void* context,
                           smalti_error* error);

  /* The glyph, unhinted, under `to_pixels`, whose translation is less than a pixel. */
  smalti_status (*bitmap)(void* self, uint32_t glyph, const smalti_affine* to_pixels,
                          smalti_glyph_bitmap_receiver receive, void* context, smalti_error* error);
} smalti_glyph_source;

#endif
