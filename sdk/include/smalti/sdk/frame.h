/* A frame: all that is visible, in device pixels, as plain arrays. */
#ifndef SMALTI_SDK_FRAME_H
#define SMALTI_SDK_FRAME_H

#include <smalti/sdk/layer.h>
#include <smalti/sdk/shape.h>

/* The null index. */
#define SMALTI_NONE UINT32_MAX

typedef uint16_t smalti_figure_flags;
enum {
  /* coverage = 1 - shape coverage. Never set on glyphs. */
  SMALTI_FIGURE_INVERTED = 1,
  /* No anti-aliasing, for a box or a path: coverage = shape coverage >= 0.5 ? 1 : 0. */
  SMALTI_FIGURE_ALIASED = 2,
  /* On a clip: the next clip is composited over it, and the result counts as one clip. */
  SMALTI_FIGURE_JOINS_NEXT = 4,

  /* The rest are set only on clips, and only for a backend with SMALTI_FEATURE_MASK_COMPOSITING. */

  /* The clip's value is not its alpha, but 0.2125 r + 0.7154 g + 0.0721 b of its premultiplied colour. */
  SMALTI_FIGURE_LUMINANCE = 8,
  /* Three bits that hold a Porter-Duff operator. It combines this clip's value s with d, the result of the
   * clips that are joined to it from before, or 0 if there are none. */
  SMALTI_FIGURE_OPERATOR_BITS = 112,
  SMALTI_FIGURE_SOURCE_OVER = 0,      /* s + d - s d */
  SMALTI_FIGURE_SOURCE_OUT = 16,      /* s (1 - d) */
  SMALTI_FIGURE_SOURCE_IN = 32,       /* s d */
  SMALTI_FIGURE_XOR = 48,             /* s + d - 2 s d */
  SMALTI_FIGURE_DESTINATION_OUT = 64, /* d (1 - s) */
  SMALTI_FIGURE_PLUS = 80             /* min(s + d, 1) */
};

/* A shape with a paint, both relative to `origin`: source = paint * color * coverage. A pixel's value must
 * depend only on its offset from `origin`, so that a scroll blit equals a repaint. */
typedef struct smalti_figure {
  smalti_pixel_point origin;
  smalti_shape_kind shape_kind;
  smalti_paint_kind paint_kind;
  smalti_figure_flags flags;
  uint32_t shape;
  /* An index into `transforms`, from the shape's space to pixels. SMALTI_NONE is the identity. */
  uint32_t transform;
  uint32_t paint;
  /* Multiplies the paint, channel by channel. A layer's opacity is here, as a translucent white. */
  smalti_color color;
} smalti_figure;

typedef struct smalti_item {
  smalti_figure figure;
  /* A scissor rectangle, never empty: nothing is painted outside it. It includes every pixel-aligned clip. */
  smalti_pixel_rect bounds;
  /* A range of `clips`: coverage *= the alpha that each would paint. A clip is never a glyph run, a layer or
   * a backdrop. */
  smalti_range clips;
} smalti_item;

/* A scroll blit: copy these pixels instead of repainting them. */
typedef struct smalti_move {
  /* Empty if there is no blit. */
  smalti_pixel_rect destination;
  /* target[p] = the previous target[p - offset], for each p in `destination`. */
  smalti_pixel_point offset;
} smalti_move;

/* The frame and all that it points to belong to the host, and live until `draw` returns. */
typedef struct smalti_frame {
  uint32_t struct_size;
  uint32_t width, height;
  /* The clear colour. */
  smalti_color background;

  /* In paint order, composited source-over unless a layer says otherwise. A layer's items follow the item
   * whose paint it is. */
  const smalti_item* items;
  uint32_t item_count;

  /* The dirty rectangles, which do not overlap. A backend that keeps the target's pixels performs `move`, and
   * then repaints only these. Any other may ignore both, because the items describe the whole picture unless
   * the backend accepted a partial frame (see partial_frames.h). */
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

  /* Not in the first release, and either may be null. Parallel to `layers` and `backdrops`: a cache key for
   * each one's surface, which is its `area` after the filters. Equal keys mean equal sizes and equal pixels,
   * relative to the top left of `area`, in any frame of one instance. 0 means that the surface must not be
   * cached. */
  const uint64_t* layer_keys;
  const uint64_t* backdrop_keys;
} smalti_frame;

#endif
