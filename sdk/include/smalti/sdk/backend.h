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

/* The render target. It has the frame's size, and takes premultiplied colour. */
typedef struct smalti_target {
  uint32_t struct_size;
  smalti_channel_order order;
  /* The top row, with no particular alignment. If it is null, the target is `framebuffer`; a backend without
   * GL then fails with SMALTI_ERROR_UNSUPPORTED. */
  uint8_t* pixels;
  /* Bytes from one row to the one below it. Negative for a bottom-up buffer. */
  ptrdiff_t stride;
  /* A framebuffer object of the app's GL context. */
  uint32_t framebuffer;
  /* Zero. */
  uint32_t reserved;
} smalti_target;

typedef struct smalti_backend_options {
  uint32_t struct_size;
  /* Returns the address of a function of the app's GL context, which is current during every call to the
   * backend. Null if the app has no context; a backend that needs one then makes its own. */
  void* (*load_gl_symbol)(void* context, const char* name);
  void* load_gl_symbol_context;
  /* If non-zero, a GPU backend must refuse a software driver. */
  uint32_t needs_hardware;
  /* Zero. */
  uint32_t reserved;
} smalti_backend_options;

/* `name` lives until the receiver returns. */
typedef void (*smalti_counter_receiver)(void* context, const char* name, uint64_t value);

/* What frames have gained since the first release. A backend is given only what it says that it knows. */
typedef uint64_t smalti_backend_features;
enum {
  /* SMALTI_FIGURE_LUMINANCE and the operators on clips. Without it, a frame that needs them is an error. */
  SMALTI_FEATURE_MASK_COMPOSITING = 1
};

/* Instances share no state. */
typedef struct smalti_backend {
  uint32_t struct_size;

  /* `host` outlives the instance. `options` lives only for the call. [thread-safe] */
  smalti_status (*create)(const smalti_host* host, const smalti_backend_options* options, void** instance,
                          smalti_error* error);
  /* [context-thread] */
  void (*destroy)(void* instance);

  /* Returns when the target holds the frame. After a failure the target's pixels are unspecified, and the
   * instance is still usable. [context-thread] */
  smalti_status (*draw)(void* instance, const smalti_frame* frame, const smalti_target* target,
                        smalti_error* error);

  /* Reports statistics of the last `draw`, such as "draw_calls". May be null. [not-thread-safe] */
  void (*counters)(void* instance, smalti_counter_receiver receive, void* context);

  /* Returns an extension's table, which lives as long as the instance, or null for an unknown id. May be
   * null. [not-thread-safe] */
  const void* (*get_extension)(void* instance, const char* id);

  /* Not in the first release. The host ignores the bits that it does not know. */
  smalti_backend_features known_features;
} smalti_backend;

#endif
