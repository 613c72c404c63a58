/* What the host lends to a plugin. */
#ifndef SMALTI_SDK_HOST_H
#define SMALTI_SDK_HOST_H

#include <stdint.h>

typedef int32_t smalti_log_level;
enum { SMALTI_LOG_DEBUG = 0, SMALTI_LOG_INFO = 1, SMALTI_LOG_WARNING = 2, SMALTI_LOG_ERROR = 3 };

/* One piece of a parallel job. No two pieces of one job run at once with the same `worker`, so it can
 * index scratch memory. It must not throw. */
typedef void (*smalti_task)(void* context, uint32_t index, uint32_t worker);

/* Outlives everything that it was passed to. Every function may be called from any thread. */
typedef struct smalti_host {
  uint32_t struct_size;
  /* The threads that `parallel_for` can use, the caller's included: at least 1. */
  uint32_t worker_count;
  void* self;

  /* `message` is UTF-8, and is copied. */
  void (*log)(void* self, smalti_log_level level, const char* message);

  /* Runs `task` for each index below `count`, with `worker` below `worker_count`, and returns when all are
   * done. The calling thread takes part. A task may itself call this. */
  void (*parallel_for)(void* self, uint32_t count, smalti_task task, void* context);

  /* A limit or a cache budget by the name that `--limit` takes, such as "image-side", or `fallback` if the
   * host knows no such name. */
  uint64_t (*limit)(void* self, const char* name, uint64_t fallback);

  /* The data that the app registered with its in-process plugin of this id, or null. It lives as long as the
   * host. */
  void* (*app_data)(void* self, const char* plugin_id);
} smalti_host;

#endif
