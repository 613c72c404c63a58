/* Layers: groups of items that are painted together, and then composited as one image. */
#ifndef SMALTI_SDK_LAYER_H
#define SMALTI_SDK_LAYER_H

#include <smalti/sdk/paint.h>

/* As in Compositing and Blending Level 1, and plus-lighter. */
typedef uint32_t smalti_blend_mode;
enum {
  SMALTI_BLEND_NORMAL = 0,
  SMALTI_BLEND_MULTIPLY = 1,
  SMALTI_BLEND_SCREEN = 2,
  SMALTI_BLEND_OVERLAY = 3,
  SMALTI_BLEND_DARKEN = 4,
  SMALTI_BLEND_LIGHTEN = 5,
  SMALTI_BLEND_COLOR_DODGE = 6,
  SMALTI_BLEND_COLOR_BURN = 7,
  SMALTI_BLEND_HARD_LIGHT = 8,
  SMALTI_BLEND_SOFT_LIGHT = 9,
  SMALTI_BLEND_DIFFERENCE = 10,
  SMALTI_BLEND_EXCLUSION = 11,
  SMALTI_BLEND_HUE = 12,
  SMALTI_BLEND_SATURATION = 13,
  SMALTI_BLEND_COLOR = 14,
  SMALTI_BLEND_LUMINOSITY = 15,
  SMALTI_BLEND_PLUS_LIGHTER = 16
};

typedef uint32_t smalti_filter_kind;
enum {
  SMALTI_FILTER_BLUR = 0,        /* a Gaussian of `sigma`, cut off at 3 sigma */
  SMALTI_FILTER_DROP_SHADOW = 1, /* the alpha, blurred, in `color`, moved by `offset`, under the input */
  SMALTI_FILTER_MATRIX = 2,      /* 20 values: a row of r, g, b, a and a constant for each channel */
  SMALTI_FILTER_TABLE = 3        /* 1024 values: a lookup table of 256 for each channel */
};

/* Matrices and tables work on unpremultiplied colour in [0, 1], and clamp their result. */
typedef struct smalti_filter {
  smalti_filter_kind kind;
  smalti_point sigma;
  smalti_pixel_point offset;
  smalti_color color;
  /* The index of its first value in `filter_values`. */
  uint32_t values;
} smalti_filter;

typedef uint32_t smalti_layer_kind;
enum {
  /* An isolated group: the items are painted on transparency, in the pixel space of the layer's own item. */
  SMALTI_LAYER_ISOLATED = 0,
  /* As isolated, but the items are summed (plus-lighter), so that shapes which abut leave no seam. */
  SMALTI_LAYER_ADDITIVE = 1,
  /* Not isolated: result = lerp(before, the items painted over `before`, the coverage of the layer's item).
   * It has no filters, blend mode or opacity. */
  SMALTI_LAYER_CLIP = 2,
  /* The items are painted on transparency in a pixel space of their own. That is sampled bilinearly through
   * `to_layer`, clamped to the edge of `area`. */
  SMALTI_LAYER_PROJECTED = 3
};

typedef struct smalti_layer {
  smalti_layer_kind kind;
  /* The number of descendants, at any depth, which follow the layer's own item. */
  uint32_t item_count;
  /* The pixels to paint and to filter. All else is transparent. It encloses the bounds of the descendants
   * and, unless the layer is projected, of the layer's own item. */
  smalti_pixel_rect area;
  /* A range of `filters`, applied in order. */
  smalti_range filters;
  smalti_blend_mode blend_mode;
  /* A row-major homography: maps (x, y, 1), relative to the figure's origin, to (u w, v w, w), where (u, v)
   * is in the layer's pixels. */
  float to_layer[9];
} smalti_layer;

/* A backdrop filter's paint: the filtered image of all that was painted before it, within the clips of the
 * layers that are still open. */
typedef struct smalti_backdrop {
  /* The backdrop root. 0 is the surface that this item is painted on, which clip layers share with their
   * parent. 1 is the next one out, as it was before the isolated layer that holds this item. */
  uint32_t surfaces_out;
  /* The pixels that are read. It encloses the item's bounds. A blur's edge mode is mirror. */
  smalti_pixel_rect area;
  smalti_range filters;
} smalti_backdrop;

#endif
