/* Layers: items that are painted together, and then treated as one picture. */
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
  SMALTI_FILTER_BLUR = 0,        /* a Gaussian of `sigma`, taken to end at 3 sigma */
  SMALTI_FILTER_DROP_SHADOW = 1, /* the alpha, blurred, in `color`, moved by `offset`, under the picture */
  SMALTI_FILTER_MATRIX = 2,      /* 20 values: a row of r, g, b, a and a constant for each channel */
  SMALTI_FILTER_TABLE = 3        /* 1024 values: what each of 256 levels becomes, for each channel */
};

/* Matrices and tables work on colour from 0 to 1 that is not premultiplied, and clamp their result. */
typedef struct smalti_filter {
  smalti_filter_kind kind;
  smalti_point sigma;
  smalti_pixel_point offset;
  smalti_color color;
  /* The first of its values in `filter_values`. */
  uint32_t values;
} smalti_filter;

typedef uint32_t smalti_layer_kind;
enum {
  /* The items are painted on transparency, in the same pixels as the layer's own item. */
  SMALTI_LAYER_ISOLATED = 0,
  /* As isolated, but the items are added up, so that shapes which abut leave no seam. */
  SMALTI_LAYER_ADDITIVE = 1,
  /* The items are painted straight onto what is beneath, and the result is mixed with what was there
   * before by the coverage of the layer's item. It has no filters, no blend mode and no opacity. */
  SMALTI_LAYER_CLIP = 2,
  /* The items are painted on transparency in pixels of their own, which are sampled bilinearly through
   * `to_layer`, holding the edge of `area`. */
  SMALTI_LAYER_PROJECTED = 3
};

typedef struct smalti_layer {
  smalti_layer_kind kind;
  /* How many of the items that follow the layer's own item are inside it, at any depth. */
  uint32_t item_count;
  /* The pixels to paint and to filter; all else counts as transparent. It holds the bounds of the items
   * inside and, unless the layer is projected, of the layer's own item. */
  smalti_pixel_rect area;
  /* In `filters`, applied in order. */
  smalti_range filters;
  smalti_blend_mode blend_mode;
  /* Row by row: takes (x, y, 1), counted from the figure's origin, to (u w, v w, w) in the layer's pixels. */
  float to_layer[9];
} smalti_layer;

/* What has been painted so far, within the clips of the layers that are still open, filtered. */
typedef struct smalti_backdrop {
  /* 0 to read the surface that this item is painted on, which clip layers share with their parent. 1 to
   * read the next one out, as it was before the isolated layer that holds this item. */
  uint32_t surfaces_out;
  /* The pixels that are read, which hold the item's bounds. A blur mirrors them at the edges. */
  smalti_pixel_rect area;
  smalti_range filters;
} smalti_backdrop;

#endif
