/* The host's services to a plugin. */
#ifndef SMALTI_SDK_HOST_H
#define SMALTI_SDK_HOST_H

#include <stdint.h>

typedef int32_t smalti_log_level;
enum { SMALTI_LOG_DEBUG = 0, SMALTI_LOG_INFO = 1, SMALTI_LOG_WARNING = 2, SMALTI_LOG_ERROR = 3 };

/* One task of a parallel job. No two tasks of one job run at once with the same `worker`, so it can index
 * scratch memory. It must not throw. */
typedef void (*smalti_task)(void* context, uint32_t index, uint32_t worker);

typedef uint32_t smalti_deadline_state;
enum {
  SMALTI_DEADLINE_NONE = 0,    /* the work has no time limit, and cannot be cancelled */
  SMALTI_DEADLINE_PENDING = 1, /* it may have to stop later */
  SMALTI_DEADLINE_EXPIRED = 2  /* it should stop now */
};

/* Outlives everything that it was passed to. */
typedef struct smalti_host {
  uint32_t struct_size;
  /* The threads that `parallel_for` can use, the caller's included: at least 1. */
  uint32_t worker_count;
  void* self;

  /* `message` is UTF-8, and is copied. [thread-safe] */
  void (*log)(void* self, smalti_log_level level, const char* message);

  /* Runs `task` for each index in [0, count), with `worker` in [0, worker_count), and returns when all are
   * done. The calling thread takes part. Calls may nest. [thread-safe] */
  void (*parallel_for)(void* self, uint32_t count, smalti_task task, void* context);

  /* A limit or a cache budget by the name that `--limit` takes, such as "image-side", or `fallback` for an
   * unknown name. [thread-safe] */
  uint64_t (*limit)(void* self, const char* name, uint64_t fallback);

  /* The data that the app registered with its in-process plugin of this id, or null. It lives as long as the
   * host. [thread-safe] */
  void* (*app_data)(void* self, const char* plugin_id);

  /* Not in the first release, and may be null. The state of the call that this thread, or the `parallel_for`
   * that it has a task of, is working for. Long work should ask every few milliseconds, and on expiry fail
   * with SMALTI_ERROR_LIMIT_EXCEEDED and stay usable. The host replaces the message. [thread-safe] */
  smalti_deadline_state (*deadline)(void* self);

  /* Not in the first release. Where the engine's fonts are, for a decoder that draws text: these absolute
   * folders, searched recursively, and the system's fonts if `system_fonts` is non-zero. In a worker process
   * no others can be read. */
  const char* const* font_folders;
  uint32_t font_folder_count;
  uint32_t system_fonts;
} smalti_host;

#endif
