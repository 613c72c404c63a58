/* How a call across the plugin boundary reports failure. */
#ifndef SMALTI_SDK_STATUS_H
#define SMALTI_SDK_STATUS_H

#include <stdint.h>
#include <stdio.h>

/* Enumerations are fixed-width integers with named values, so that no layout depends on a compiler. */
typedef int32_t smalti_status;
enum {
  SMALTI_OK = 0,
  SMALTI_ERROR_INVALID_ARGUMENT = 1,
  SMALTI_ERROR_INSUFFICIENT_MEMORY = 2,
  SMALTI_ERROR_BAD_DIMENSIONS = 3,
  SMALTI_ERROR_UNSUPPORTED = 4,
  SMALTI_ERROR_CORRUPT_DATA = 5,
  SMALTI_ERROR_LIMIT_EXCEEDED = 6,
  SMALTI_ERROR_NOT_FOUND = 7,
  SMALTI_ERROR_IO = 8,
  SMALTI_ERROR_INTERNAL = 9
};

/* The caller owns it and never passes null. A function that returns anything but SMALTI_OK first writes
 * the cause here, as UTF-8 that ends in a zero byte. */
typedef struct smalti_error {
  char message[1024];
} smalti_error;

/* Writes the message, truncated to fit, and returns the status. */
static inline smalti_status smalti_fail(smalti_error* error, smalti_status status, const char* message) {
  snprintf(error->message, sizeof error->message, "%s", message);
  return status;
}

#endif
