// One context's functions and limits, and ownership of its objects.
#pragma once

#include <glad/gl.h>
#include <smalti/sdk/guard.hpp>
#include <smalti/sdk/pixel_rect.hpp>

#include <string>
#include <utility>

namespace smalti::gl {

using Rect = smalti_pixel_rect;
using Offset = smalti_pixel_point;

/// The texture units, named for the shaders' samplers. Textures are made and filled on `scratch`.
enum class Unit : GLuint { records, atlas, masks, layer_atlas, offscreen, destination, scratch };
inline constexpr GLuint unit_count = 7;

struct SymbolLoader {
  void* (*load)(void* context, const char* name);
  void* context;
};

struct Counters {
  std::uint64_t draw_calls = 0, texture_uploads = 0, shaders_compiled = 0;
  std::uint64_t surfaces_painted = 0, surfaces_reused = 0;
};

/// Throws an error that says why there is no GL to draw with, and what to use instead.
[[noreturn]] void refuse(const std::string& reason);

class Gl : public GladGLContext {
 public:
  /// For the current context. Refuses one that is too old.
  explicit Gl(SymbolLoader loader);
  Gl(const Gl&) = delete;
  Gl& operator=(const Gl&) = delete;
  ~Gl();

  /// False once the context has been lost, or another has taken its place.
  bool is_current() const;
  bool is_software() const;
  void bind(Unit unit, GLuint texture, GLenum kind = GL_TEXTURE_2D) const;
  int integer(GLenum name) const;
  /// Clears the context's error flags, and returns the first that was set.
  GLenum take_error() const;

  bool is_es = false;
  /// Once set, nothing is deleted: the objects' names may mean something else by now.
  bool abandoned = false;
  std::string renderer, version;
  int texture_limit = 0;
  /// The best one-channel float format that can be blended into.
  GLenum mask_format = GL_R32F;
  Counters counters;

 private:
  bool has_extension(std::string_view name) const;

  /// GL gives a context no identity, so a shader object holds a text that no other context has.
  GLuint marker_ = 0;
  std::string marker_text_;
};

/// Owns a texture, a buffer or the like.
class Object {
 public:
  Object(const Gl& gl, PFNGLGENTEXTURESPROC generate, PFNGLDELETETEXTURESPROC destroy)
      : gl_(&gl), destroy_(destroy) {
    generate(1, &name_);
  }
  Object(Object&& other) noexcept
      : gl_(other.gl_), destroy_(other.destroy_), name_(std::exchange(other.name_, 0)) {}
  Object& operator=(Object&& other) noexcept {
    std::swap(name_, other.name_);
    return *this;
  }
  ~Object() {
    if (name_ != 0 && !gl_->abandoned) destroy_(1, &name_);
  }

  GLuint name() const { return name_; }

 private:
  const Gl* gl_;
  PFNGLDELETETEXTURESPROC destroy_;
  GLuint name_ = 0;
};

/// One with no storage yet, left bound to the scratch unit. Shaders fetch whole texels and filter them
/// themselves, so that every driver gives the same picture.
Object make_texture(const Gl& gl, GLenum kind = GL_TEXTURE_2D);

/// Draws instanced quads. Each instance is a few ivec4 attributes.
class QuadBuffer {
 public:
  QuadBuffer(Gl& gl, int attribute_count);

  void draw(const void* instances, std::size_t count);

 private:
  Gl& gl_;
  int stride_;
  Object layout_, buffer_;
};

}  // namespace smalti::gl
