/* An extension of a backend that draws with OpenGL: textures for the app, and three ways to draw into them.
 */
#ifndef SMALTI_SDK_GL_TOOLS_H
#define SMALTI_SDK_GL_TOOLS_H

#include <smalti/sdk/paint.h>
#include <smalti/sdk/shape.h>
#include <smalti/sdk/status.h>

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
} smalti_gl_tools;

#endif
