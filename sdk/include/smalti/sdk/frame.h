/* A frame: all that is visible, in device pixels, as plain arrays. */
#ifndef SMALTI_SDK_FRAME_H
#define SMALTI_SDK_FRAME_H

#include <smalti/sdk/layer.h>
#include <smalti/sdk/shape.h>

/* An index that names nothing. */
#define SMALTI_NONE UINT32_MAX

typedef uint16_t smalti_figure_flags;
enum {
  /* The coverage is one less the shape's. Never set on glyphs. */
  SMALTI_FIGURE_INVERTED = 1,
  /* A box or a path covers a pixel wholly or not at all, by which is nearer. */
  SMALTI_FIGURE_ALIASED = 2,
  /* On a clip: it is laid over the next clip, and the two count as one. */
  SMALTI_FIGURE_JOINS_NEXT = 4
};

/* A shape with a paint. Both are counted from `origin`, and a pixel's value may depend only on its offset
 * from there: that is what lets scrolling keep pixels. */
typedef struct smalti_figure {
  smalti_pixel_point origin;
  smalti_shape_kind shape_kind;
  smalti_paint_kind paint_kind;
  smalti_figure_flags flags;
  uint32_t shape;
  /* In `transforms`: from the shape's space to pixels. SMALTI_NONE if the shape is in pixels already. */
  uint32_t transform;
  uint32_t paint;
  /* Multiplies the paint, channel by channel. A layer's opacity is here, as a translucent white. */
  smalti_color color;
} smalti_figure;

typedef struct smalti_item {
  smalti_figure figure;
  /* Never empty. Nothing is painted outside it, so it also stands for every clip to whole pixels. */
  smalti_pixel_rect bounds;
  /* In `clips`. The coverage is multiplied by the alpha that each would paint. A clip is never a run of
   * glyphs, a layer or a backdrop. */
  smalti_range clips;
} smalti_item;

/* Pixels that are right but for their place, as after a scroll. */
typedef struct smalti_move {
  /* Where they go. Empty if nothing moves. */
  smalti_pixel_rect destination;
  /* Each comes from its place less this. */
  smalti_pixel_point offset;
} smalti_move;

/* The frame and all that it points to belong to the host, and live until `draw` returns. */
typedef struct smalti_frame {
  uint32_t struct_size;
  uint32_t width, height;
  /* What the items are painted over. */
  smalti_color background;

  /* Back to front. The items of a layer follow the item whose paint it is. */
  const smalti_item* items;
  uint32_t item_count;

  /* The items always describe the whole picture, so a backend may ignore these. One that keeps the
   * target's pixels makes the move, and then repaints only the damage: rectangles that do not overlap. */
  uint32_t damage_count;
  const smalti_pixel_rect* damage;
  smalti_move move;

  const smalti_figure* clips;
  const smalti_affine* transforms;
  const smalti_box* boxes;
  const smalti_shadow* shadows;
  const smalti_path* paths;
  const smalti_glyph_run* glyph_runs;
  const smalti_gradient* gradients;
  const smalti_gradient_stop* stops;
  const smalti_image* images;
  const smalti_layer* layers;
  const smalti_backdrop* backdrops;
  const smalti_filter* filters;
  const float* filter_values;

  /* Not in the first release; either may be null. Beside `layers` and `backdrops`: a cache key for each one's
   * surface, which is its `area` after the filters. Equal keys mean equal pixels, counted from the corner of
   * `area`, in any frame of one instance. 0 means that the surface must not be cached. */
  const uint64_t* layer_keys;
  const uint64_t* backdrop_keys;
} smalti_frame;

#endif
