/* An extension of a backend that draws with OpenGL: textures for the app, three ways to draw into them, and
 * frames that show them. */
#ifndef SMALTI_SDK_GL_TOOLS_H
#define SMALTI_SDK_GL_TOOLS_H

#include <smalti/sdk/backend.h>

#define SMALTI_EXTENSION_GL_TOOLS "gl-tools"

/* A 2D texture, a framebuffer, or both. Rows are stored bottom-up, as in GL, but coordinates in this SDK have
 * their origin at the top left. */
typedef struct smalti_gl_surface {
  uint32_t texture, framebuffer;
  uint32_t width, height;
} smalti_gl_surface;

typedef struct smalti_gl_vertex {
  smalti_point position;
  smalti_color color;
} smalti_gl_vertex;

/* An edge is smoothed if max luma - min luma >= max(edge_threshold * max luma, minimum), with luma in [0,
 * 1]. */
typedef struct smalti_fxaa {
  float edge_threshold, minimum;
} smalti_fxaa;

/* Supplies the texels of each bitmap in the frame that has this key and null `pixels`. */
typedef struct smalti_gl_bitmap {
  uint64_t key;
  /* At most the size of `source`, which is downsampled with a box filter. */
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

/* `instance` is the backend's. No argument is kept after a call. Every function is [context-thread]. */
typedef struct smalti_gl_tools {
  uint32_t struct_size;

  /* Makes a transparent RGBA8 texture with a framebuffer, which the instance owns. Ids are never reused. */
  smalti_status (*create_texture)(void* instance, uint32_t width, uint32_t height, uint64_t* id,
                                  smalti_error* error);
  /* Returns SMALTI_ERROR_NOT_FOUND if the texture was lost with its context. */
  smalti_status (*find_texture)(void* instance, uint64_t id, smalti_gl_surface* surface, smalti_error* error);
  /* An unknown id is ignored. */
  smalti_status (*delete_texture)(void* instance, uint64_t id, smalti_error* error);

  /* Reads back any texture of the context as tightly packed RGBA8, top row first. */
  smalti_status (*read_texture)(void* instance, const smalti_gl_surface* texture, uint8_t* pixels,
                                smalti_error* error);

  /* These two composite source-over. A mesh is a triangle list, and is not anti-aliased. */
  smalti_status (*fill_path)(void* instance, const smalti_gl_surface* framebuffer, const smalti_path* path,
                             smalti_color color, smalti_error* error);
  smalti_status (*draw_mesh)(void* instance, const smalti_gl_surface* framebuffer,
                             const smalti_gl_vertex* vertices, uint32_t triangle_count, smalti_error* error);

  /* Replaces the framebuffer's pixels. The texture has the same size, and is not attached to it. */
  smalti_status (*fxaa)(void* instance, const smalti_gl_surface* texture,
                        const smalti_gl_surface* framebuffer, smalti_fxaa settings, smalti_error* error);

  /* Never 0. It changes whenever the context has been replaced. */
  smalti_status (*context_number)(void* instance, uint64_t* number, smalti_error* error);
  /* As the backend's own `draw`, which is never given a bitmap without pixels. */
  smalti_status (*draw)(void* instance, const smalti_frame* frame, const smalti_target* target,
                        const smalti_gl_frame_extras* extras, smalti_error* error);
} smalti_gl_tools;

#endif
