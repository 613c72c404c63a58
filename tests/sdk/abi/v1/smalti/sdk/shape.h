/* The shapes of a frame. A shape gives each pixel a coverage: the share of its area that is inside. */
#ifndef SMALTI_SDK_SHAPE_H
#define SMALTI_SDK_SHAPE_H

#include <smalti/sdk/geometry.h>
#include <smalti/sdk/glyph_source.h>

/* Each kind names the frame's array that a figure's `shape` indexes. */
typedef uint8_t smalti_shape_kind;
enum {
  SMALTI_SHAPE_ALL = 0,    /* no array: every pixel, wholly */
  SMALTI_SHAPE_BOX = 1,    /* boxes */
  SMALTI_SHAPE_RING = 2,   /* boxes: that one, less the next, which lies inside it */
  SMALTI_SHAPE_SHADOW = 3, /* shadows */
  SMALTI_SHAPE_PATH = 4,   /* paths */
  SMALTI_SHAPE_GLYPHS = 5  /* glyph_runs */
};

/* A rectangle with elliptical corners, clockwise from the top left. The two radii along a side add up to
 * no more than that side, and a corner's radii are both zero or both positive. */
typedef struct smalti_box {
  smalti_rect rect;
  smalti_point radii[4];
} smalti_box;

/* A box blurred by a Gaussian. It is taken to end 3 sigma outside the box. */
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

/* Each glyph is painted in turn. Where the figure's transform keeps the axes, a glyph's transformed
 * position is rounded to a quarter of a pixel across and a whole pixel down; elsewhere, to a quarter both
 * ways. The paint is always a colour, of which a colour glyph takes only the alpha. */
typedef struct smalti_glyph_run {
  const smalti_glyph_source* source;
  const smalti_glyph* glyphs;
  /* A hash of the source's key, the size and the glyphs. */
  uint64_t key;
  uint32_t glyph_count;
  /* The length of an em. */
  float size;
  /* Holds the ink of any one of these glyphs, counted from its position. */
  smalti_rect reach;
} smalti_glyph_run;

#endif
