/* The image decoder interface. A decoder returns the samples as they are stored, with the file's metadata.
 * The host checks limits, allocates, applies the orientation and converts the colours. */
#ifndef SMALTI_SDK_IMAGE_DECODER_H
#define SMALTI_SDK_IMAGE_DECODER_H

#include <smalti/sdk/geometry.h>
#include <smalti/sdk/host.h>
#include <smalti/sdk/pixels.h>
#include <smalti/sdk/status.h>

#define SMALTI_INTERFACE_IMAGE_DECODER "image-decoder"

/* The host zeroes it and sets `struct_size`. Fill it member by member, because an older host's may be shorter
 * than yours. What it points to must live until the reader is closed. */
typedef struct smalti_image_info {
  uint32_t struct_size;
  /* As stored, before any orientation. */
  uint32_t width, height;
  /* What `read_frame` writes: the nearest to the file's own depth and channels. */
  smalti_pixel_format format;
  /* Non-zero if the file stores premultiplied alpha. */
  uint32_t premultiplied;
  /* Non-zero for a vector image. The host then calls `rasterize`, never `read_frame`. */
  uint32_t scalable;
  /* 0 counts as 1. */
  uint32_t frame_count;
  /* An animation's loop count, where 0 is infinite. */
  uint32_t play_count;
  /* The EXIF orientation, from 1 to 8, or 0 to read it from `exif`. */
  uint32_t orientation;
  /* An EXIF block, with or without its "Exif" prefix. */
  smalti_bytes exif;
  smalti_color_space color_space;

  /* After the first release. Non-zero for a vector image that is laid out in whatever box it is drawn in, as
   * an SVG is. The host then sizes it by the next three, and may call `rasterize_viewport`. */
  uint32_t has_viewport;
  /* CSS's natural dimensions, in pixels, and the ratio of width to height. Each is 0 if the image has none.
   */
  float natural_width, natural_height, natural_ratio;
} smalti_image_info;

/* Readers share no state. */
typedef struct smalti_image_decoder {
  uint32_t struct_size;

  /* Content sniffing: non-zero if the file looks like this format. It is called only for a format with no
   * signature in its manifest, after no signature matched. Otherwise it may be null. [thread-safe] */
  uint32_t (*recognizes)(smalti_bytes file);

  /* Reads the header, and allocates nothing that grows with the image's size. `host` and the file's bytes
   * outlive the reader. After a failure there is nothing to close. [thread-safe] */
  smalti_status (*open)(const smalti_host* host, smalti_bytes file, void** reader, smalti_image_info* info,
                        smalti_error* error);
  /* [not-thread-safe] */
  void (*close)(void* reader);

  /* Writes every pixel of the next frame, composited on the whole canvas, and an animation's frame delay as
   * the file gives it. `into` has the size and format in the info. After a failure the host calls only
   * `close`. [not-thread-safe] */
  smalti_status (*read_frame)(void* reader, const smalti_pixels* into, uint32_t* delay_ms,
                              smalti_error* error);

  /* Fills `into`, as premultiplied RGBA8, with the part `source` of a vector image, in the info's pixels.
   * Null in a decoder of raster images. [not-thread-safe] */
  smalti_status (*rasterize)(void* reader, const smalti_rect* source, const smalti_pixels* into,
                             smalti_error* error);

  /* After the first release, and optional. As `rasterize`, but the image is first laid out in a viewport of
   * `width` by `height` CSS pixels, in which `source` is measured. [not-thread-safe] */
  smalti_status (*rasterize_viewport)(void* reader, float width, float height, const smalti_rect* source,
                                      const smalti_pixels* into, smalti_error* error);
} smalti_image_decoder;

#endif
