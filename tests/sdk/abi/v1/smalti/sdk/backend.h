/* The render backend interface: it turns frames into pixels, and holds nothing but caches. */
#ifndef SMALTI_SDK_BACKEND_H
#define SMALTI_SDK_BACKEND_H

#include <smalti/sdk/frame.h>
#include <smalti/sdk/host.h>
#include <smalti/sdk/status.h>

#include <stddef.h>

#define SMALTI_INTERFACE_BACKEND "backend"

typedef uint32_t smalti_channel_order;
enum { SMALTI_ORDER_RGBA = 0, SMALTI_ORDER_BGRA = 1 };

/* Where a frame goes. It has the frame's size, and takes premultiplied colour. */
typedef struct smalti_target {
  uint32_t struct_size;
  smalti_channel_order order;
  /* The top row, with no particular alignment. Null asks for `framebuffer` instead, which a backend that
   * has no such thing refuses with SMALTI_ERROR_UNSUPPORTED. */
  uint8_t* pixels;
  /* Bytes from one row to the one below it; negative for a buffer that is stored bottom up. */
  ptrdiff_t stride;
  /* A framebuffer object of the app's GL context. */
  uint32_t framebuffer;
  /* Zero. */
  uint32_t reserved;
} smalti_target;

typedef struct smalti_backend_options {
  uint32_t struct_size;
  /* Finds a function of the app's GL context, which is current during every call to the backend. Null if
   * the app has none; a backend that needs one then makes its own. */
  void* (*load_gl_symbol)(void* context, const char* name);
  void* load_gl_symbol_context;
  /* Non-zero asks a backend that is meant for a GPU to refuse a driver that only imitates one. */
  uint32_t needs_hardware;
  /* Zero. */
  uint32_t reserved;
} smalti_backend_options;

/* `name` lives until the receiver returns. */
typedef void (*smalti_counter_receiver)(void* context, const char* name, uint64_t value);

/* Instances are independent. Each is used by one thread at a time. */
typedef struct smalti_backend {
  uint32_t struct_size;

  /* Any thread. `host` outlives the instance; `options` lives only for the call. */
  smalti_status (*create)(const smalti_host* host, const smalti_backend_options* options, void** instance,
                          smalti_error* error);
  void (*destroy)(void* instance);

  /* Returns when the target holds the frame. After a failure the target's pixels are unspecified, and the
   * instance can still be used. */
  smalti_status (*draw)(void* instance, const smalti_frame* frame, const smalti_target* target,
                        smalti_error* error);

  /* Reports figures about the last `draw`, such as "draw_calls". May be null. */
  void (*counters)(void* instance, smalti_counter_receiver receive, void* context);

  /* A table that only some backends offer, or null for an id that this one does not know. It lives as
   * long as the instance. The function itself may be null. */
  const void* (*get_extension)(void* instance, const char* id);
} smalti_backend;

#endif
