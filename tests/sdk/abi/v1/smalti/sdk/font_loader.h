/* Finds fonts and opens them. The host chooses among a family's faces, as CSS does, so a loader only lists.
 */
#ifndef SMALTI_SDK_FONT_LOADER_H
#define SMALTI_SDK_FONT_LOADER_H

#include <smalti/sdk/font.h>
#include <smalti/sdk/host.h>

#define SMALTI_INTERFACE_FONT_LOADER "font-loader"

/* What can be known of a face without opening it. A range is wider than one value for a variable font. */
typedef struct smalti_face {
  uint32_t struct_size;
  /* Names it within its loader. */
  uint64_t id;
  const char* family;
  /* As in CSS: 400 is regular, and a stretch of 100 is normal. */
  float least_weight, most_weight, least_stretch, most_stretch;
  uint32_t italic;
  /* Its place in its file. */
  uint32_t index;
} smalti_face;

/* What it is handed lives only until it returns. It must not throw, or call the loader. */
typedef void (*smalti_face_receiver)(void* context, const smalti_face* face);

/* The arrays and the strings in these four live only for the call that they are passed to. */
typedef struct smalti_font_loader_options {
  uint32_t struct_size;
  /* Where the app keeps fonts. Folders inside them count too. */
  uint32_t folder_count;
  const char* const* folders;
} smalti_font_loader_options;

typedef struct smalti_font_file {
  uint32_t struct_size;
  const uint8_t* bytes;
  uint64_t size;
  /* What errors call it. */
  const char* name;
  /* Replaces the family's own name, unless it is empty. */
  const char* family;
} smalti_font_file;

typedef struct smalti_fallback_query {
  uint32_t struct_size;
  /* Zero if any font will do. */
  uint32_t character;
  /* Non-zero if only a font with colour glyphs will do. */
  uint32_t color;
  /* A BCP 47 tag, which may be empty. */
  const char* language;
} smalti_fallback_query;

typedef struct smalti_font_options {
  uint32_t struct_size;
  /* Counted from 1; zero for none. The variations apply after it, and an unknown axis is ignored. */
  uint32_t named_instance;
  const smalti_font_setting* variations;
  uint32_t variation_count;
  /* Non-zero to thicken the outlines. */
  uint32_t embolden;
  /* How far the outlines are sheared to the right for each unit upwards. */
  float slant;
  uint32_t reserved;
} smalti_font_options;

/* An instance is used by one thread at a time. Finding nothing is a success. */
typedef struct smalti_font_loader {
  uint32_t struct_size;

  /* Should be quick: most of its work can wait for the first question. */
  smalti_status (*create)(const smalti_host* host, const smalti_font_loader_options* options, void** loader,
                          smalti_error* error);
  void (*destroy)(void* loader);

  /* Copies the file, and lists its faces. It gives SMALTI_ERROR_UNSUPPORTED for one that is not of a kind
   * that this loader takes, and the host then offers it to the next. */
  smalti_status (*add)(void* loader, const smalti_font_file* file, smalti_face_receiver receive,
                       void* context, smalti_error* error);

  /* Lists the faces of a family, whose name matches in either letter case. It may be a generic name of CSS.
   */
  smalti_status (*find_family)(void* loader, const char* family, smalti_face_receiver receive, void* context,
                               smalti_error* error);

  /* Lists one face each of a few families that have the character, the most suitable first. */
  smalti_status (*find_fallback)(void* loader, const smalti_fallback_query* query,
                                 smalti_face_receiver receive, void* context, smalti_error* error);

  /* The caller closes the font. An error names the file. */
  smalti_status (*open)(void* loader, uint64_t face, const smalti_font_options* options,
                        const smalti_font** font, smalti_error* error);
} smalti_font_loader;

#endif
