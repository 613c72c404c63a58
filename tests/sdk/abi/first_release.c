/* A plugin that is built against the copy of the first release's headers, and is never edited. It decodes
 * "OLD" and a grey level, and paints each item as a rectangle. */
#include <smalti/sdk/backend.h>
#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/plugin.h>

#include <string.h>

SMALTI_MANIFEST("id=first-release\ninterface=image-decoder\ninterface=backend\nsignature=0:4f4c44??\n");

static void keep_nothing(void* instance) {
  (void)instance;
}

static smalti_status open_file(const smalti_host* host, smalti_bytes file, void** reader,
                               smalti_image_info* info, smalti_error* error) {
  (void)error;
  info->width = (uint32_t)host->limit(host->self, "no-such-limit", 1);
  info->height = 1;
  info->format = SMALTI_PIXEL_R8;
  *reader = (void*)(file.data + 3);
  return SMALTI_OK;
}

static smalti_status read_level(void* reader, const smalti_pixels* into, uint32_t* delay_ms,
                                smalti_error* error) {
  (void)delay_ms, (void)error;
  into->data[0] = *(const uint8_t*)reader;
  return SMALTI_OK;
}

static smalti_status create(const smalti_host* host, const smalti_backend_options* options, void** instance,
                            smalti_error* error) {
  (void)options, (void)error;
  *instance = (void*)host;
  return SMALTI_OK;
}

static void fill(const smalti_target* target, smalti_pixel_rect rect, smalti_color color) {
  for (ptrdiff_t y = rect.top; y < rect.bottom; ++y)
    for (ptrdiff_t x = rect.left; x < rect.right; ++x)
      memcpy(target->pixels + y * target->stride + 4 * x, &color, 4);
}

static smalti_status draw(void* instance, const smalti_frame* frame, const smalti_target* target,
                          smalti_error* error) {
  (void)instance, (void)error;
  fill(target, (smalti_pixel_rect){0, 0, (int32_t)frame->width, (int32_t)frame->height}, frame->background);
  for (uint32_t i = 0; i < frame->item_count; ++i)
    fill(target, frame->items[i].bounds, frame->items[i].figure.color);
  return SMALTI_OK;
}

const void* smalti_plugin_entry(const char* interface_id) {
  static const smalti_image_decoder decoder = {sizeof decoder, NULL,       open_file,
                                               keep_nothing,   read_level, NULL};
  static const smalti_backend backend = {sizeof backend, create, keep_nothing, draw, NULL, NULL};
  if (strcmp(interface_id, SMALTI_INTERFACE_IMAGE_DECODER) == 0) return &decoder;
  return strcmp(interface_id, SMALTI_INTERFACE_BACKEND) == 0 ? &backend : NULL;
}
