/* The parser interface: a function from a file's bytes to other bytes, for a library that reads a format with
 * code that it does not trust. The host runs it, in a worker process if the manifest asks, and gives the
 * result no meaning: the plugin and the caller of Engine::parse agree on that. Not in the first release. */
#ifndef SMALTI_SDK_PARSER_H
#define SMALTI_SDK_PARSER_H

#include <smalti/sdk/host.h>
#include <smalti/sdk/pixels.h>
#include <smalti/sdk/status.h>

#define SMALTI_INTERFACE_PARSER "parser"

typedef struct smalti_parser {
  uint32_t struct_size;

  /* `write` appends a copy of the bytes to the result. Call it from one thread at a time, and stop if it
   * fails. [thread-safe] */
  smalti_status (*parse)(const smalti_host* host, smalti_bytes file,
                         smalti_status (*write)(void* sink, smalti_bytes bytes), void* sink,
                         smalti_error* error);
} smalti_parser;

#endif
