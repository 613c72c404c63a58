/* What makes a shared library a plugin: one exported function, and a manifest. */
#ifndef SMALTI_SDK_PLUGIN_H
#define SMALTI_SDK_PLUGIN_H

#include <smalti/sdk/abi.h>

#include <stdint.h>

#define SMALTI_PLUGIN_ENTRY_NAME "smalti_plugin_entry"

#ifdef __cplusplus
extern "C" {
#endif

/* The one function that a plugin exports. It returns an interface's table, which starts with its size as a
 * uint32_t and has static lifetime, or null for an id that the plugin does not offer. [thread-safe] */
__attribute__((visibility("default"))) const void* smalti_plugin_entry(const char* interface_id);

#ifdef __cplusplus
}
#endif

/* The host finds the manifest by looking for these bytes in the file, without loading it. */
#define SMALTI_MANIFEST_MAGIC "\177smalti-plugin-manifest\n"

#define SMALTI_QUOTE_TOKEN(token) #token
#define SMALTI_QUOTE(macro) SMALTI_QUOTE_TOKEN(macro)

/* Defines the manifest, at file scope; smalti_add_plugin() does this for you. `lines` is a string literal
 * of `key=value` lines, each ended by \n. Unknown keys are ignored.
 *
 *   id=png                 required: lower-case letters, digits, '-' and '_'
 *   version=1.0.0
 *   priority=0             the higher is tried first
 *   interface=backend      required; one line for each
 *   extension=png          one line for each, in lower case
 *   signature=0:89504e47   one line for each: a byte offset, then hex digits, where ? matches any digit
 *   isolate=1              runs its decoder or parser in a sandboxed worker process
 *
 * It is an ELF note, which the linker puts in the file's first page and which strip and --gc-sections keep.
 */
#define SMALTI_MANIFEST(lines) \
  SMALTI_MANIFEST_NOTE(SMALTI_MANIFEST_MAGIC "abi=" SMALTI_QUOTE(SMALTI_ABI_VERSION) "\n" lines)

#define SMALTI_MANIFEST_NOTE(text)                                                 \
  __attribute__((used, section(".note.smalti"), aligned(4))) static const struct { \
    uint32_t owner_size, text_size, type;                                          \
    char owner[8];                                                                 \
    char characters[(sizeof(text) + 3) / 4 * 4];                                   \
  } smalti_manifest = {7, sizeof(text), 1, "Smalti", text}

#endif
