/* An extension of a backend that draws with OpenGL: textures for the app, three ways to draw into them, and
 * frames that show them. */
#ifndef SMALTI_SDK_GL_TOOLS_H
#define SMALTI_SDK_GL_TOOLS_H

#include <smalti/sdk/backend.h>

#define SMALTI_EXTENSION_GL_TOOLS "gl-tools"

/* A 2D texture, a framebuffer, or both. As GL has it, the picture's bottom row comes first; but coordinates
 * here count from its top left, as everywhere else. */
typedef struct smalti_gl_surface {
  uint32_t texture, framebuffer;
  uint32_t width, height;
} smalti_gl_surface;

typedef struct smalti_gl_vertex {
  smalti_point position;
  smalti_color color;
} smalti_gl_vertex;

/* An edge is smoothed if its contrast in brightness, from 0 to 1, is at least `edge_threshold` times that of
 * its brighter side, and at least `minimum`. */
typedef struct smalti_fxaa {
  float edge_threshold, minimum;
} smalti_fxaa;

/* Stands for the frame's bitmaps that have this key and no pixels. */
typedef struct smalti_gl_bitmap {
  uint64_t key;
  /* No larger than `source`, whose pixels are averaged to fit. */
  uint32_t width, height;
  smalti_gl_surface texture;
  smalti_pixel_rect source;
  /* Non-zero if the texture's colours are not premultiplied. */
  uint32_t straight_alpha;
} smalti_gl_bitmap;

typedef struct smalti_gl_frame_extras {
  uint32_t struct_size;
  uint32_t bitmap_count;
  const smalti_gl_bitmap* bitmaps;
  /* If it is not null, FXAA runs over the finished frame, whose damage is then all of it. */
  const smalti_fxaa* fxaa;
} smalti_gl_frame_extras;

/* `instance` is the backend's, and the rules on its thread and context hold here too. Nothing that is
 * passed in is kept. */
typedef struct smalti_gl_tools {
  uint32_t struct_size;

  /* A transparent RGBA8 texture with a framebuffer, which the instance owns. Ids are never used twice. */
  smalti_status (*create_texture)(void* instance, uint32_t width, uint32_t height, uint64_t* id,
                                  smalti_error* error);
  /* SMALTI_ERROR_NOT_FOUND if it went with a lost context. */
  smalti_status (*find_texture)(void* instance, uint64_t id, smalti_gl_surface* surface, smalti_error* error);
  /* An id that names nothing is no error. */
  smalti_status (*delete_texture)(void* instance, uint64_t id, smalti_error* error);

  /* Writes any texture of the context as RGBA8, from the top row and without gaps. */
  smalti_status (*read_texture)(void* instance, const smalti_gl_surface* texture, uint8_t* pixels,
                                smalti_error* error);

  /* These two paint over what the framebuffer holds. Three vertices make a triangle, with hard edges. */
  smalti_status (*fill_path)(void* instance, const smalti_gl_surface* framebuffer, const smalti_path* path,
                             smalti_color color, smalti_error* error);
  smalti_status (*draw_mesh)(void* instance, const smalti_gl_surface* framebuffer,
                             const smalti_gl_vertex* vertices, uint32_t triangle_count, smalti_error* error);

  /* Replaces the framebuffer's pixels. The texture has the same size, and is not attached to it. */
  smalti_status (*fxaa)(void* instance, const smalti_gl_surface* texture,
                        const smalti_gl_surface* framebuffer, smalti_fxaa settings, smalti_error* error);

  /* Never 0. It changes when the instance finds another context in the place of the last. */
  smalti_status (*context_number)(void* instance, uint64_t* number, smalti_error* error);
  /* As the backend's own `draw`, which is never given a bitmap without pixels. */
  smalti_status (*draw)(void* instance, const smalti_frame* frame, const smalti_target* target,
                        const smalti_gl_frame_extras* extras, smalti_error* error);
} smalti_gl_tools;

#endif
