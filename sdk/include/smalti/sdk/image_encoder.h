/* The image encoder interface. The host picks an encoder by the extensions in its manifest. */
#ifndef SMALTI_SDK_IMAGE_ENCODER_H
#define SMALTI_SDK_IMAGE_ENCODER_H

#include <smalti/sdk/host.h>
#include <smalti/sdk/pixels.h>
#include <smalti/sdk/status.h>

#define SMALTI_INTERFACE_IMAGE_ENCODER "image-encoder"

/* Lives for the call that it is passed to. */
typedef struct smalti_encode_request {
  uint32_t struct_size;
  /* From 1 to 100 for a format that can trade quality for size, or 0 for the format's default. */
  uint32_t quality;
  /* One of the manifest's extensions, for a plugin that writes several kinds of file. */
  const char* extension;
  /* sRGB with straight alpha, in one of the encoder's formats. It must not be written to. */
  smalti_pixels pixels;
  /* Non-zero if there is no alpha channel, or every pixel is opaque. */
  uint32_t opaque;
  /* Appends a copy of the bytes to the file. Call it from one thread at a time, and stop if it fails. */
  smalti_status (*write)(void* sink, smalti_bytes bytes);
  void* sink;
} smalti_encode_request;

typedef struct smalti_image_encoder {
  uint32_t struct_size;

  /* The SMALTI_PIXEL_BITs of the formats that `encode` takes for this extension. The host converts an image
   * to the one that loses least. [thread-safe] */
  uint32_t (*formats)(const char* extension);

  /* [thread-safe] */
  smalti_status (*encode)(const smalti_host* host, const smalti_encode_request* request, smalti_error* error);
} smalti_image_encoder;

#endif
