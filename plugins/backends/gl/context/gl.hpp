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

/// Whether a GL_RENDERER string names a driver that draws on the CPU.
bool is_software_renderer(std::string_view renderer);

class Gl : public GladGLContext {
 public:
  /// For the current context. Refuses one that is too old.
  explicit Gl(SymbolLoader loader);
  Gl(const Gl&) = delete;
  Gl& operator=(const Gl&) = delete;
  ~Gl();

  /// False once the context has been lost, or another has taken its place.
  bool is_current() const;
  /// Whether the driver has reported a GPU reset. It reports one only for a while, so the answer is latched.
  bool was_reset();
  bool is_software() const { return is_software_renderer(renderer); }
  /// Whether writes to the bound draw framebuffer are converted from linear to sRGB. Only OpenGL ES without
  /// EXT_sRGB_write_control cannot switch that off.
  bool encodes_srgb_on_write() const;
  /// Whether an attachment of the framebuffer that is bound to `target` has an sRGB format.
  bool is_srgb(GLenum target, GLenum attachment) const;
  void bind(Unit unit, GLuint texture, GLenum kind = GL_TEXTURE_2D) const;
  int integer(GLenum name) const;
  /// Clears the context's error flags, and returns the first that was set.
  GLenum take_error() const;

  bool is_es = false;
  /// A compatibility profile, whose fixed-function state also applies to shaders.
  bool is_compatibility = false;
  /// Whether GL_FRAMEBUFFER_SRGB can be disabled.
  bool has_srgb_write_control = false;
  /// Once set, nothing is deleted: the objects' names may mean something else by now.
  bool abandoned = false;
  std::string renderer, version;
  int texture_limit = 0;
  /// The best one-channel float format that can be blended into.
  GLenum mask_format = GL_R32F;
  Counters counters;

  /// Functions that not every context has. Each is null if this one lacks it.
  struct Optional {
    GLenum(GLAD_API_PTR* GetGraphicsResetStatus)();
    PFNGLENABLEIPROC Enablei, Disablei;
    PFNGLISENABLEDIPROC IsEnabledi;
    PFNGLCOLORMASKIPROC ColorMaski;
    void(GLAD_API_PTR* BlendFuncSeparatei)(GLuint, GLenum, GLenum, GLenum, GLenum);
    void(GLAD_API_PTR* BlendEquationSeparatei)(GLuint, GLenum, GLenum);
    void(GLAD_API_PTR* PixelTransferf)(GLenum, GLfloat);
  } optional{};

 private:
  bool has_extension(std::string_view name) const;
  void load_optional(SymbolLoader loader);

  bool was_reset_ = false;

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
