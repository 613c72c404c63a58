/* The font loader interface: it lists faces and opens them. CSS font matching is the host's job. */
#ifndef SMALTI_SDK_FONT_LOADER_H
#define SMALTI_SDK_FONT_LOADER_H

#include <smalti/sdk/font.h>
#include <smalti/sdk/host.h>

#define SMALTI_INTERFACE_FONT_LOADER "font-loader"

/* A face's metadata, known without opening it. A variable font has ranges of weight and stretch. */
typedef struct smalti_face {
  uint32_t struct_size;
  /* Unique within its loader. */
  uint64_t id;
  const char* family;
  /* The minimum and maximum of each, as in CSS: a weight of 400 is regular, and a stretch of 100 is
   * normal. */
  float least_weight, most_weight, least_stretch, most_stretch;
  uint32_t italic;
  /* The face's index in its file. */
  uint32_t index;
} smalti_face;

/* `face` lives only until it returns. It must not throw, or call the loader. */
typedef void (*smalti_face_receiver)(void* context, const smalti_face* face);

/* The arrays and the strings in these four live only for the call that they are passed to. */
typedef struct smalti_font_loader_options {
  uint32_t struct_size;
  /* The app's font folders, to be searched recursively. */
  uint32_t folder_count;
  const char* const* folders;
} smalti_font_loader_options;

typedef struct smalti_font_file {
  uint32_t struct_size;
  const uint8_t* bytes;
  uint64_t size;
  /* The name to use in error messages. */
  const char* name;
  /* Replaces the family's own name, unless it is empty. */
  const char* family;
} smalti_font_file;

typedef struct smalti_fallback_query {
  uint32_t struct_size;
  /* The code point to cover, or 0 for any font. */
  uint32_t character;
  /* If non-zero, the font must have colour glyphs. */
  uint32_t color;
  /* A BCP 47 tag, which may be empty. */
  const char* language;
} smalti_fallback_query;

typedef struct smalti_font_options {
  uint32_t struct_size;
  /* 1-based, or 0 for none. `variations` override it, and an unknown axis is ignored. */
  uint32_t named_instance;
  const smalti_font_setting* variations;
  uint32_t variation_count;
  /* Non-zero for synthetic bold. */
  uint32_t embolden;
  /* Synthetic oblique: x += slant * the height above the baseline. */
  float slant;
  uint32_t reserved;
} smalti_font_options;

/* Finding no face is a success. */
typedef struct smalti_font_loader {
  uint32_t struct_size;

  /* Should be quick, and defer its work to the first query. [thread-safe] */
  smalti_status (*create)(const smalti_host* host, const smalti_font_loader_options* options, void** loader,
                          smalti_error* error);
  /* [not-thread-safe] */
  void (*destroy)(void* loader);

  /* Copies the file, and lists its faces. Returns SMALTI_ERROR_UNSUPPORTED for a format that this loader does
   * not read, and the host then tries the next loader. [not-thread-safe] */
  smalti_status (*add)(void* loader, const smalti_font_file* file, smalti_face_receiver receive,
                       void* context, smalti_error* error);

  /* Lists the faces of a family. The name is case-insensitive, and may be a CSS generic family.
   * [not-thread-safe] */
  smalti_status (*find_family)(void* loader, const char* family, smalti_face_receiver receive, void* context,
                               smalti_error* error);

  /* Lists one face from each of a few families that cover the character, the best first. [not-thread-safe] */
  smalti_status (*find_fallback)(void* loader, const smalti_fallback_query* query,
                                 smalti_face_receiver receive, void* context, smalti_error* error);

  /* The caller closes the font. An error message names the file. [not-thread-safe] */
  smalti_status (*open)(void* loader, uint64_t face, const smalti_font_options* options,
                        const smalti_font** font, smalti_error* error);
} smalti_font_loader;

#endif
