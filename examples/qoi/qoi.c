/* A codec for QOI, the Quite OK Image format. A file is a header, chunks that each give one pixel or a run,
 * and an end mark. */
#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/image_encoder.h>
#include <smalti/sdk/plugin.h>

#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = 14, LONGEST_RUN = 62 };
enum { OP_INDEX = 0x00, OP_DIFF = 0x40, OP_LUMA = 0x80, OP_RUN = 0xc0, OP_RGB = 0xfe, OP_RGBA = 0xff };
static const uint8_t end_mark[8] = {0, 0, 0, 0, 0, 0, 0, 1};

typedef struct Pixel {
  uint8_t r, g, b, a;
} Pixel;

/* What the encoder and the decoder both remember. */
typedef struct History {
  Pixel last, seen[64];
} History;

static int place_of(Pixel p) {
  return (p.r * 3 + p.g * 5 + p.b * 7 + p.a * 11) % 64;
}

static size_t channels_of(const smalti_pixels* pixels) {
  return pixels->format == SMALTI_PIXEL_RGBA8 ? 4 : 3;
}

/* Decoding */

static uint32_t big_endian(const uint8_t* bytes) {
  return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static smalti_status open_qoi(const smalti_host* host, smalti_bytes file, void** reader,
                              smalti_image_info* info, smalti_error* error) {
  (void)host;
  if (file.size < HEADER_SIZE + sizeof end_mark)
    return smalti_fail(error, SMALTI_ERROR_CORRUPT_DATA, "the file is cut short");
  if (file.data[12] != 3 && file.data[12] != 4)
    return smalti_fail(error, SMALTI_ERROR_CORRUPT_DATA, "the number of channels is neither 3 nor 4");
  smalti_bytes* chunks = malloc(sizeof *chunks);
  if (!chunks) return smalti_fail(error, SMALTI_ERROR_INSUFFICIENT_MEMORY, "there is not enough memory");
  *chunks = (smalti_bytes){file.data + HEADER_SIZE, file.size - HEADER_SIZE - sizeof end_mark};
  *reader = chunks;
  info->width = big_endian(file.data + 4);
  info->height = big_endian(file.data + 8);
  info->format = file.data[12] == 4 ? SMALTI_PIXEL_RGBA8 : SMALTI_PIXEL_RGB8;
  return SMALTI_OK;
}

static Pixel shifted(Pixel p, int r, int g, int b) {
  return (Pixel){(uint8_t)(p.r + r), (uint8_t)(p.g + g), (uint8_t)(p.b + b), p.a};
}

/* Moves past one chunk, and returns how many times `history->last` comes next. */
static int read_chunk(const uint8_t** next, History* history) {
  const uint8_t* at = *next;
  const int op = *at++, low = op & 63;
  Pixel p = history->last;
  int count = 1;
  if (op >= OP_RGB) {
    const size_t size = op == OP_RGBA ? 4 : 3;
    memcpy(&p, at, size);
    at += size;
  } else if (op >= OP_RUN) {
    count = low + 1;
  } else if (op >= OP_LUMA) {
    const int green = low - 32, others = *at++;
    p = shifted(p, green + (others >> 4) - 8, green, green + (others & 15) - 8);
  } else if (op >= OP_DIFF) {
    p = shifted(p, (low >> 4) - 2, (low >> 2 & 3) - 2, (low & 3) - 2);
  } else {
    p = history->seen[low];
  }
  history->last = history->seen[place_of(p)] = p;
  *next = at;
  return count;
}

static smalti_status read_qoi(void* reader, const smalti_pixels* into, uint32_t* delay_ms,
                              smalti_error* error) {
  (void)delay_ms;
  const smalti_bytes* chunks = reader;
  const uint8_t *next = chunks->data, *end = chunks->data + chunks->size;
  const size_t channels = channels_of(into);
  History history = {.last = {0, 0, 0, 255}};
  int count = 0;
  for (uint32_t y = 0; y < into->height; ++y) {
    for (uint32_t x = 0; x < into->width; ++x, --count) {
      /* The end mark is longer than any chunk, so one that starts before it can be read whole. */
      if (count == 0 && next < end) count = read_chunk(&next, &history);
      if (count == 0 || next > end)
        return smalti_fail(error, SMALTI_ERROR_CORRUPT_DATA, "the file is cut short");
      memcpy(into->data + y * into->stride + x * channels, &history.last, channels);
    }
  }
  return SMALTI_OK;
}

/* Encoding */

static uint32_t qoi_formats(const char* extension) {
  (void)extension;
  return SMALTI_PIXEL_BIT(SMALTI_PIXEL_RGB8) | SMALTI_PIXEL_BIT(SMALTI_PIXEL_RGBA8);
}

/* Gathers chunks, so that the host is called once for many. */
typedef struct Output {
  const smalti_encode_request* request;
  smalti_status status;
  size_t size;
  uint8_t bytes[4096];
} Output;

static void flush(Output* out) {
  if (out->status == SMALTI_OK)
    out->status = out->request->write(out->request->sink, (smalti_bytes){out->bytes, out->size});
  out->size = 0;
}

static void put(Output* out, int byte) {
  if (out->size == sizeof out->bytes) flush(out);
  out->bytes[out->size++] = (uint8_t)byte;
}

static void put_all(Output* out, const void* bytes, size_t size) {
  for (size_t i = 0; i < size; ++i) put(out, ((const uint8_t*)bytes)[i]);
}

/* From -128 to 127, because the format's sums wrap round. */
static int difference(int to, int from) {
  return ((to - from + 128) & 255) - 128;
}

static int fits(int value, int half) {
  return value >= -half && value < half;
}

/* The shortest chunk for a pixel that is not the last one again. */
static void put_pixel(Output* out, History* history, Pixel p) {
  const Pixel last = history->last;
  const int r = difference(p.r, last.r), g = difference(p.g, last.g), b = difference(p.b, last.b);
  if (memcmp(&history->seen[place_of(p)], &p, sizeof p) == 0) {
    put(out, OP_INDEX | place_of(p));
  } else if (p.a != last.a) {
    put(out, OP_RGBA);
    put_all(out, &p, 4);
  } else if (fits(r, 2) && fits(g, 2) && fits(b, 2)) {
    put(out, OP_DIFF | (r + 2) << 4 | (g + 2) << 2 | (b + 2));
  } else if (fits(g, 32) && fits(r - g, 8) && fits(b - g, 8)) {
    put(out, OP_LUMA | (g + 32));
    put(out, (r - g + 8) << 4 | (b - g + 8));
  } else {
    put(out, OP_RGB);
    put_all(out, &p, 3);
  }
  history->last = history->seen[place_of(p)] = p;
}

static smalti_status encode_qoi(const smalti_host* host, const smalti_encode_request* request,
                                smalti_error* error) {
  (void)host;
  const smalti_pixels* from = &request->pixels;
  const size_t channels = channels_of(from);
  Output out = {.request = request};
  put_all(&out, "qoif", 4);
  for (int shift = 24; shift >= 0; shift -= 8) put(&out, from->width >> shift & 255);
  for (int shift = 24; shift >= 0; shift -= 8) put(&out, from->height >> shift & 255);
  put(&out, request->opaque ? 3 : 4);
  put(&out, 0); /* sRGB */

  History history = {.last = {0, 0, 0, 255}};
  int run = 0;
  for (uint32_t y = 0; y < from->height; ++y) {
    for (uint32_t x = 0; x < from->width; ++x) {
      Pixel p = {.a = 255};
      memcpy(&p, from->data + y * from->stride + x * channels, channels);
      const int repeats = memcmp(&p, &history.last, sizeof p) == 0;
      run += repeats;
      if (run == LONGEST_RUN || (run > 0 && !repeats)) {
        put(&out, OP_RUN | (run - 1));
        run = 0;
      }
      if (!repeats) put_pixel(&out, &history, p);
    }
  }
  if (run > 0) put(&out, OP_RUN | (run - 1));
  put_all(&out, end_mark, sizeof end_mark);
  flush(&out);
  return out.status == SMALTI_OK ? SMALTI_OK : smalti_fail(error, out.status, "the file could not be stored");
}

const void* smalti_plugin_entry(const char* interface_id) {
  static const smalti_image_decoder decoder = {
      .struct_size = sizeof decoder, .open = open_qoi, .close = free, .read_frame = read_qoi};
  static const smalti_image_encoder encoder = {
      .struct_size = sizeof encoder, .formats = qoi_formats, .encode = encode_qoi};
  if (strcmp(interface_id, SMALTI_INTERFACE_IMAGE_DECODER) == 0) return &decoder;
  if (strcmp(interface_id, SMALTI_INTERFACE_IMAGE_ENCODER) == 0) return &encoder;
  return NULL;
}
