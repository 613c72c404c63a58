/* An extension of a backend that writes a frame as a file, such as SVG or PDF. If that is all that it does,
 * its `draw` gives SMALTI_ERROR_UNSUPPORTED. */
#ifndef SMALTI_SDK_FILE_WRITER_H
#define SMALTI_SDK_FILE_WRITER_H

#include <smalti/sdk/frame.h>
#include <smalti/sdk/pixels.h>
#include <smalti/sdk/status.h>

#define SMALTI_EXTENSION_FILE_WRITER "file-writer"

/* `instance` is the backend's. */
typedef struct smalti_file_writer {
  uint32_t struct_size;
  /* The file extension, in lower case and without a dot. */
  const char* extension;

  /* Writes the whole frame, and ignores its damage. `write` appends a copy of the bytes to the file; stop if
   * it fails. What the format cannot express must be logged as a warning, or fail the call. A bitmap has null
   * `pixels` only if the backend also offers the GL tools. [context-thread] */
  smalti_status (*write_file)(void* instance, const smalti_frame* frame,
                              smalti_status (*write)(void* sink, smalti_bytes bytes), void* sink,
                              smalti_error* error);
} smalti_file_writer;

#endif
