/* Images as they pass between the host and a codec. */
#ifndef SMALTI_SDK_PIXELS_H
#define SMALTI_SDK_PIXELS_H

#include <stddef.h>
#include <stdint.h>

/* R is grey and RG is grey with alpha. Samples are in the machine's byte order; floats run from 0 to 1. */
typedef uint32_t smalti_pixel_format;
enum {
  SMALTI_PIXEL_R8 = 0,
  SMALTI_PIXEL_RG8 = 1,
  SMALTI_PIXEL_RGB8 = 2,
  SMALTI_PIXEL_RGBA8 = 3,
  SMALTI_PIXEL_BGR8 = 4,
  SMALTI_PIXEL_BGRA8 = 5,
  SMALTI_PIXEL_R16 = 6,
  SMALTI_PIXEL_RG16 = 7,
  SMALTI_PIXEL_RGB16 = 8,
  SMALTI_PIXEL_RGBA16 = 9,
  SMALTI_PIXEL_RGBF32 = 10,
  SMALTI_PIXEL_RGBAF32 = 11
};

/* A set of formats is the bitwise or of these. */
#define SMALTI_PIXEL_BIT(format) (1u << (format))

/* The host owns the memory, which is aligned for its samples and lives for the call that it is passed to. */
typedef struct smalti_pixels {
  /* The top row. */
  uint8_t* data;
  /* Bytes from one row to the one below it. */
  size_t stride;
  uint32_t width, height;
  smalti_pixel_format format;
} smalti_pixels;

/* A borrowed span of bytes. `data` may be null if `size` is 0. */
typedef struct smalti_bytes {
  const uint8_t* data;
  size_t size;
} smalti_bytes;

/* An image's colour space. All zero is sRGB. */
typedef struct smalti_color_space {
  /* An ICC profile. Where there is one, `gamma` and `chromaticities` are ignored. */
  smalti_bytes icc;
  /* linear = pow(sample, gamma), or sRGB's transfer function if it is 0. */
  float gamma;
  /* CIE x and y of white, red, green and blue; all 0 for sRGB's. */
  float chromaticities[8];
  /* Non-zero if the four channels of RGBA8 or RGBA16 are cyan, magenta, yellow and black, with 0 for no ink.
   */
  uint32_t cmyk;
} smalti_color_space;

#endif
