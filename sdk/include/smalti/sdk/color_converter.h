/* The colour converter interface. It is a plugin of its own so that every decoder has colour management, and
 * none loads a library for it until a picture needs one. */
#ifndef SMALTI_SDK_COLOR_CONVERTER_H
#define SMALTI_SDK_COLOR_CONVERTER_H

#include <smalti/sdk/host.h>
#include <smalti/sdk/pixels.h>
#include <smalti/sdk/status.h>

#define SMALTI_INTERFACE_COLOR_CONVERTER "color-converter"

typedef struct smalti_color_converter {
  uint32_t struct_size;

  /* Converts pixels with straight alpha to sRGB in place. CMYK becomes opaque RGBA. On failure the pixels are
   * unchanged. [thread-safe] */
  smalti_status (*to_srgb)(const smalti_host* host, const smalti_color_space* from,
                           const smalti_pixels* pixels, smalti_error* error);
} smalti_color_converter;

#endif
