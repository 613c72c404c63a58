/* Geometry as it crosses the plugin boundary. x grows to the right and y downwards. */
#ifndef SMALTI_SDK_GEOMETRY_H
#define SMALTI_SDK_GEOMETRY_H

#include <stdint.h>

typedef struct smalti_point {
  float x, y;
} smalti_point;

typedef struct smalti_rect {
  float left, top, right, bottom;
} smalti_rect;

/* The pixel (x, y) is the square from (x, y) to (x + 1, y + 1). */
typedef struct smalti_pixel_point {
  int32_t x, y;
} smalti_pixel_point;

/* The pixels in [left, right) x [top, bottom). */
typedef struct smalti_pixel_rect {
  int32_t left, top, right, bottom;
} smalti_pixel_rect;

/* Maps (x, y) to (a x + c y + e, b x + d y + f), as CSS's matrix() does. */
typedef struct smalti_affine {
  float a, b, c, d, e, f;
} smalti_affine;

/* A verb takes 1, 1, 2, 3 and 0 points, in this order. */
typedef uint8_t smalti_verb;
enum {
  SMALTI_VERB_MOVE = 0,
  SMALTI_VERB_LINE = 1,
  SMALTI_VERB_QUAD = 2,
  SMALTI_VERB_CUBIC = 3,
  SMALTI_VERB_CLOSE = 4
};

/* Contours that each start with a move. For filling, an open contour is closed by a line. */
typedef struct smalti_outline {
  const smalti_verb* verbs;
  const smalti_point* points;
  uint32_t verb_count;
  uint32_t point_count;
} smalti_outline;

#endif
