/* An open font, as a font loader hands it to the host. Lengths are in ems, and y grows downwards. */
#ifndef SMALTI_SDK_FONT_H
#define SMALTI_SDK_FONT_H

#include <smalti/sdk/glyph_source.h>
#include <smalti/sdk/paint.h>

/* An OpenType tag: four ASCII characters, the first in the highest byte. */
typedef uint32_t smalti_tag;
#define SMALTI_TAG(a, b, c, d) \
  ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

/* A feature or a variation axis, with its value. */
typedef struct smalti_font_setting {
  smalti_tag tag;
  float value;
} smalti_font_setting;

typedef struct smalti_font_axis {
  smalti_tag tag;
  /* The minimum, the default and the maximum. */
  float least, initial, most;
} smalti_font_axis;

/* Ascents and descents are distances from the baseline, so both are normally positive. */
typedef struct smalti_font_metrics {
  float ascent, descent, line_gap;
  /* For vertical text: to the right and to the left of the centre line. */
  float vertical_ascent, vertical_descent, vertical_line_gap;
  float x_height, cap_height;
  /* Each offset is from the baseline to the top of the line. */
  float underline_offset, underline_thickness, strikeout_offset, strikeout_thickness;
  /* With the above, what a PDF's font descriptor needs. The angle is in degrees, negative for a lean to
   * the right, and `embedding` is the OS/2 table's fsType. */
  smalti_rect bounds;
  float italic_angle, stem_width;
  uint32_t fixed_pitch, embedding;
} smalti_font_metrics;

/* The strings are UTF-8, and never null. */
typedef struct smalti_font_info {
  uint32_t struct_size;
  const char *family, *style, *postscript_name;
  /* Such as "TrueType", "CFF" or "WOFF2". */
  const char* format;
  const smalti_font_axis* axes;
  uint32_t axis_count;
  /* The faces in its file, and its own named instances. */
  uint32_t face_count, named_instance_count;
  uint32_t units_per_em, glyph_count;
  uint32_t reserved;
  smalti_font_metrics metrics;
} smalti_font_info;

typedef struct smalti_glyph_metrics {
  float advance, vertical_advance;
  /* The ink bounds. */
  smalti_rect bounds;
} smalti_glyph_metrics;

typedef struct smalti_shaping {
  uint32_t struct_size;
  uint32_t right_to_left;
  /* UTF-16. Only the code units in [begin, end) are shaped. The rest are context, for joining. */
  const uint16_t* text;
  uint32_t length, begin, end;
  /* An ISO 15924 tag, such as 'Arab'. */
  smalti_tag script;
  /* A BCP 47 tag, which may be empty. */
  const char* language;
  /* A later one overrides an earlier one. */
  const smalti_font_setting* features;
  uint32_t feature_count;
  uint32_t reserved;
} smalti_shaping;

typedef struct smalti_shaped_glyph {
  uint32_t glyph;
  /* The index in `text` of the first code unit of the glyph's cluster. */
  uint32_t cluster;
  float advance;
  smalti_point offset;
  /* Non-zero if breaking the text before this cluster needs both sides to be shaped again. */
  uint32_t unsafe_to_break;
} smalti_shaped_glyph;

/* The glyphs are in visual order, from left to right, and live only until it returns. It must not throw. */
typedef void (*smalti_shaped_receiver)(void* context, const smalti_shaped_glyph* glyphs, uint32_t count);

/* How far outlines are fitted to the pixel grid: not at all, only vertically, or as the font's own
 * instructions say. Hinting moves an edge by less than a pixel, and changes no advance. */
typedef uint32_t smalti_hinting;
enum { SMALTI_HINTING_NONE = 0, SMALTI_HINTING_SLIGHT = 1, SMALTI_HINTING_FULL = 2 };

/* All zeros give what the glyph source's `bitmap` does. */
typedef struct smalti_glyph_options {
  uint32_t struct_size;
  /* For the size `to_pixels->d`. It applies only under a transform that keeps the axes. */
  smalti_hinting hinting;
  /* For the parts of a colour glyph that take the text's colour. Its alpha is ignored. */
  smalti_color foreground;
} smalti_glyph_options;

/* A face with its variation coordinates and synthetic styles. It may outlive its loader and the host, and so
 * must use neither. It and all that it points to live until `close`. No function is null, but for
 * `rasterize`. */
typedef struct smalti_font {
  uint32_t struct_size;
  void* self;
  const smalti_font_info* info;
  const smalti_glyph_source* glyphs;

  /* The glyph id for a code point, or 0 if the font has none that `glyphs` can draw. [thread-safe] */
  uint32_t (*glyph_for)(void* self, uint32_t character);
  /* Writes all zeros for a glyph that the font lacks. [thread-safe] */
  void (*measure)(void* self, uint32_t glyph, smalti_glyph_metrics* metrics);
  /* Non-zero if the font substitutes glyphs for this feature. [thread-safe] */
  uint32_t (*has_feature)(void* self, smalti_tag feature);
  /* On success it has called `receive` exactly once. [thread-safe] */
  smalti_status (*shape)(void* self, const smalti_shaping* shaping, smalti_shaped_receiver receive,
                         void* context, smalti_error* error);

  /* About how many bytes `trim` would free. [thread-safe] */
  uint64_t (*memory)(void* self);
  /* Frees the caches that can be rebuilt. [thread-safe] */
  void (*trim)(void* self);
  /* [not-thread-safe] */
  void (*close)(void* self);

  /* Not in the first release, and may be null. As the glyph source's `bitmap`, with options. [thread-safe] */
  smalti_status (*rasterize)(void* self, uint32_t glyph, const smalti_affine* to_pixels,
                             const smalti_glyph_options* options, smalti_glyph_bitmap_receiver receive,
                             void* context, smalti_error* error);
} smalti_font;

#endif
