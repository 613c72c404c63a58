/* The paints of a frame. A paint gives each pixel a colour, sampled at the pixel's centre. */
#ifndef SMALTI_SDK_PAINT_H
#define SMALTI_SDK_PAINT_H

#include <smalti/sdk/geometry.h>

/* sRGB, premultiplied. */
typedef struct smalti_color {
  uint8_t r, g, b, a;
} smalti_color;

/* A run of elements in one of the frame's arrays. */
typedef struct smalti_range {
  uint32_t first, count;
} smalti_range;

/* Each kind names the frame's array that a figure's `paint` indexes. */
typedef uint8_t smalti_paint_kind;
enum {
  SMALTI_PAINT_COLOR = 0,    /* no array: the figure's colour alone */
  SMALTI_PAINT_GRADIENT = 1, /* gradients */
  SMALTI_PAINT_IMAGE = 2,    /* images */
  SMALTI_PAINT_LAYER = 3,    /* layers */
  SMALTI_PAINT_BACKDROP = 4  /* backdrops */
};

/* How a gradient or an image repeats over the plane. */
typedef struct smalti_tiling {
  /* From pixels, relative to the figure's origin, to the tile's own space. */
  smalti_affine to_tile;
  /* The tile spans from (0, 0) to here. */
  smalti_point size;
  /* The distance from one tile to the next. Any gap is transparent. Along an axis where it is 0 the tile does
   * not repeat: a gradient continues, and an image is clamped to its edge. */
  smalti_point period;
} smalti_tiling;

/* The gradient's parameter t, at a point p of the tile. */
typedef uint32_t smalti_gradient_kind;
enum {
  SMALTI_GRADIENT_LINEAR = 0, /* dot(p - origin, vector) */
  SMALTI_GRADIENT_RADIAL = 1, /* length((p - origin) * vector), multiplied axis by axis */
  SMALTI_GRADIENT_CONIC = 2   /* fract(angle(p - origin) - vector.x), with the angle in turns, clockwise
                                 from the top */
};

typedef struct smalti_gradient_stop {
  float offset;
  /* sRGB from 0 to 1, premultiplied. */
  float r, g, b, a;
} smalti_gradient_stop;

typedef struct smalti_gradient {
  smalti_tiling tiling;
  smalti_gradient_kind kind;
  smalti_point origin;
  smalti_point vector;
  /* With u = t * scale + bias, the stops are sampled at repeats ? fract(u) : clamp(u, 0, 1). */
  float scale, bias;
  uint32_t repeats;
  /* A range of `stops`: two or more, sorted, from offset 0 to offset 1. */
  smalti_range stops;
  /* A hash of the stops. */
  uint64_t stops_key;
} smalti_gradient;

/* Premultiplied RGBA. The host has already downsampled it to about the size at which it is drawn. */
typedef struct smalti_bitmap {
  /* Tightly packed, and aligned to 4 bytes. 64 bytes past the end may be read, for SIMD loops. */
  const uint8_t* pixels;
  /* A cache key: equal keys mean equal pixels. */
  uint64_t key;
  uint32_t width, height;
  /* Non-zero if every alpha is 255. */
  uint32_t opaque;
} smalti_bitmap;

typedef uint32_t smalti_sampling;
enum { SMALTI_SAMPLING_BILINEAR = 0, SMALTI_SAMPLING_NEAREST = 1 };

/* The tile's space is in texels. Sampling wraps along an axis whose period equals the bitmap's size, and
 * otherwise clamps to the edge. */
typedef struct smalti_image {
  smalti_tiling tiling;
  smalti_sampling sampling;
  smalti_bitmap bitmap;
} smalti_image;

#endif
