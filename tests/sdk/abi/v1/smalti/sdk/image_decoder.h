/* The image decoder interface. A decoder hands over the samples as they are stored, with what the file says
 * about them. The host checks limits, allocates, turns the picture upright and converts its colours. */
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
  /* Non-zero if the file stores colour multiplied by alpha. */
  uint32_t premultiplied;
  /* Non-zero for a picture that is not a raster. The host then calls `rasterize`, never `read_frame`. */
  uint32_t scalable;
  /* 0 counts as 1. */
  uint32_t frame_count;
  /* How often an animation plays; 0 is for ever. */
  uint32_t play_count;
  /* As TIFF numbers it, from 1 to 8; or 0 to take it from `exif`. */
  uint32_t orientation;
  /* An EXIF block, with or without its "Exif" prefix. */
  smalti_bytes exif;
  smalti_color_space color_space;
} smalti_image_info;

/* Readers are independent. Each is used by one thread at a time. */
typedef struct smalti_image_decoder {
  uint32_t struct_size;

  /* Non-zero if the file looks like this format. Only for a format with no signature in its manifest, and
   * asked only after no signature matched; otherwise it may be null. Any thread. */
  uint32_t (*recognizes)(smalti_bytes file);

  /* Reads the header, and allocates nothing that grows with the picture's size. `host` and the file's bytes
   * outlive the reader. After a failure there is nothing to close. Any thread. */
  smalti_status (*open)(const smalti_host* host, smalti_bytes file, void** reader, smalti_image_info* info,
                        smalti_error* error);
  void (*close)(void* reader);

  /* Writes every pixel of the next frame, composed on the whole canvas, and for an animation how long the
   * file says to show it. `into` has the size and format in the info. After a failure the host only closes.
   */
  smalti_status (*read_frame)(void* reader, const smalti_pixels* into, uint32_t* delay_ms,
                              smalti_error* error);

  /* Fills `into`, as premultiplied RGBA8, with the part `source` of a scalable picture, which is measured in
   * the info's pixels. Null in a decoder of rasters. */
  smalti_status (*rasterize)(void* reader, const smalti_rect* source, const smalti_pixels* into,
                             smalti_error* error);
} smalti_image_decoder;

#endif
