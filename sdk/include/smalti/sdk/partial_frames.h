/* An extension of a backend that repaints only the damage, and may cache costly surfaces between frames. It
 * lets the host leave out the items that the backend would not paint, so that a frame costs what changed.
 *
 * A partial frame is an ordinary frame, less some items:
 * - It has every item that overlaps the damage, with the layers that hold it. Every layer keeps the `area`
 *   and the bounds that it has in the whole frame, but its `item_count` counts only the items that are there.
 * - A costly layer (one with a blur or a drop shadow, or a projected one) that is there has all its items,
 *   and a backdrop that is there has all the items beneath its `area`, unless `pin_surface` said that the
 *   backend has the result. The input may then be missing, wholly or in part.
 *
 * So the backend must write no pixel outside the move and the damage, and must not paint a pinned surface
 * again. */
#ifndef SMALTI_SDK_PARTIAL_FRAMES_H
#define SMALTI_SDK_PARTIAL_FRAMES_H

#include <smalti/sdk/backend.h>

#define SMALTI_EXTENSION_PARTIAL_FRAMES "partial-frames"

/* `instance` is the backend's. Neither function may be null. */
typedef struct smalti_partial_frames {
  uint32_t struct_size;
  /* Zero. */
  uint32_t reserved;

  /* Non-zero promises that the next draw, of a frame with this size, move and damage to this target, reads
   * only what a partial frame has. Zero asks for the whole frame. `frame` has no items.
   * [context-thread] */
  uint32_t (*accepts)(void* instance, const smalti_frame* frame, const smalti_target* target);

  /* Non-zero promises that the backend has the whole filtered surface with this key (see `layer_keys` and
   * `backdrop_keys`), and keeps it until the next draw returns. Called only after `accepts` gave non-zero.
   * [context-thread] */
  uint32_t (*pin_surface)(void* instance, uint64_t key);
} smalti_partial_frames;

#endif
