/* The shapes of a frame. A shape gives each pixel a coverage: the fraction of its area that is inside. */
#ifndef SMALTI_SDK_SHAPE_H
#define SMALTI_SDK_SHAPE_H

#include <smalti/sdk/geometry.h>
#include <smalti/sdk/glyph_source.h>

/* Each kind names the frame's array that a figure's `shape` indexes. */
typedef uint8_t smalti_shape_kind;
enum {
  SMALTI_SHAPE_ALL = 0,    /* no array: coverage = 1 everywhere */
  SMALTI_SHAPE_BOX = 1,    /* boxes */
  SMALTI_SHAPE_RING = 2,   /* boxes[shape] minus boxes[shape + 1], which lies inside it */
  SMALTI_SHAPE_SHADOW = 3, /* shadows */
  SMALTI_SHAPE_PATH = 4,   /* paths */
  SMALTI_SHAPE_GLYPHS = 5  /* glyph_runs */
};

/* A rounded rectangle, with elliptical corners clockwise from the top left. The two radii along a side sum to
 * at most its length, and a corner's radii are both zero or both positive. */
typedef struct smalti_box {
  smalti_rect rect;
  smalti_point radii[4];
} smalti_box;

/* A box shadow: a box under a Gaussian blur that is cut off at 3 sigma. */
typedef struct smalti_shadow {
  smalti_box box;
  float sigma;
} smalti_shadow;

typedef uint32_t smalti_fill_rule;
enum { SMALTI_FILL_NONZERO = 0, SMALTI_FILL_EVEN_ODD = 1 };

typedef struct smalti_path {
  smalti_outline outline;
  /* A hash of the outline. */
  uint64_t key;
  smalti_fill_rule fill_rule;
} smalti_path;

typedef struct smalti_glyph {
  uint32_t id;
  smalti_point position;
} smalti_glyph;

/* Glyphs are painted in order, with subpixel positioning. Under an axis-aligned transform, a glyph's
 * transformed x is rounded to 1/4 pixel and its y to a whole pixel. Otherwise both are rounded to 1/4. The
 * paint is always a colour, of which a colour glyph takes only the alpha. */
typedef struct smalti_glyph_run {
  const smalti_glyph_source* source;
  const smalti_glyph* glyphs;
  /* A hash of the source's key, the size and the glyphs. */
  uint64_t key;
  uint32_t glyph_count;
  /* The font size: the length of an em. */
  float size;
  /* The ink bounds: encloses any one of these glyphs, relative to its position. */
  smalti_rect reach;
} smalti_glyph_run;

#endif
