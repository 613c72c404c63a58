/* The paints of a frame. A paint gives each pixel a colour, taken at the pixel's centre. */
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

/* How a gradient or an image is laid over the plane. */
typedef struct smalti_tiling {
  /* From pixels, counted from the figure's origin, to the tile's own space. */
  smalti_affine to_tile;
  /* The tile reaches from (0, 0) to here. */
  smalti_point size;
  /* From one tile to the next, with transparency between them. Along an axis where it is 0 there is one
   * tile that goes on for ever: a gradient continues, and an image repeats its edge. */
  smalti_point period;
} smalti_tiling;

/* How a point p of the tile gives a number t. */
typedef uint32_t smalti_gradient_kind;
enum {
  SMALTI_GRADIENT_LINEAR = 0, /* dot(p - origin, vector) */
  SMALTI_GRADIENT_RADIAL = 1, /* length((p - origin) * vector), multiplied axis by axis */
  SMALTI_GRADIENT_CONIC = 2   /* the clockwise angle of p - origin from the top in turns, less vector.x,
                                 brought into [0, 1) */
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
  /* The stops are read at t * scale + bias: at its fraction if `repeats`, or else held to [0, 1]. */
  float scale, bias;
  uint32_t repeats;
  /* In `stops`: two or more, in order, from offset 0 to offset 1. */
  smalti_range stops;
  /* A hash of the stops. */
  uint64_t stops_key;
} smalti_gradient;

/* Premultiplied RGBA. The host has already shrunk it to about the size at which it is drawn. */
typedef struct smalti_bitmap {
  /* Aligned to 4 bytes. Rows follow each other without a gap, and 64 more bytes after the last may be read.
   */
  const uint8_t* pixels;
  /* Equal for two bitmaps only if their pixels are. */
  uint64_t key;
  uint32_t width, height;
  /* Non-zero if every alpha is 255. */
  uint32_t opaque;
} smalti_bitmap;

typedef uint32_t smalti_sampling;
enum { SMALTI_SAMPLING_BILINEAR = 0, SMALTI_SAMPLING_NEAREST = 1 };

/* The tile's space counts the bitmap's pixels. Sampling wraps round along an axis whose period equals the
 * bitmap's size, and otherwise holds the edge. */
typedef struct smalti_image {
  smalti_tiling tiling;
  smalti_sampling sampling;
  smalti_bitmap bitmap;
} smalti_image;

#endif
