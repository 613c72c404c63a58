#pragma once

#include <smalti/sdk/host.h>

#include <map>
#include <vector>

#include "context/gl.hpp"
#include "shader_disk_cache.hpp"

namespace smalti::gl {

enum class Program { item, opaque, line, filter, mesh, fxaa, import };

/// The sRGB conversions that GL will apply in a draw call, and that the shader must undo.
struct SrgbConversions {
  bool source = false, target = false;
};

/// The shader programs. Each is read from the disk cache, or else compiled, when it is first used.
class Programs {
 public:
  Programs(Gl& gl, const smalti_host& host);
  Programs(const Programs&) = delete;
  Programs& operator=(const Programs&) = delete;
  ~Programs();

  /// The shaders see `variant` as VARIANT. Vertex positions are in pixels, relative to `viewport`.
  void use(Program program, unsigned variant, const Rect& viewport, SrgbConversions srgb = {});

 private:
  struct Linked {
    GLuint name;
    GLint viewport_size, srgb_source, srgb_target;
  };

  Linked make(Program program, unsigned variant);
  bool is_linked(GLuint program) const;
  bool load(GLuint program, std::uint64_t digest);
  void compile(GLuint program, const std::string& vertex, const std::string& fragment);
  void store(GLuint program, std::uint64_t digest);

  Gl& gl_;
  const smalti_host& host_;
  ShaderDiskCache cache_;
  /// Empty if the driver cannot hand out binaries.
  std::vector<GLint> binary_formats_;
  std::map<std::pair<Program, unsigned>, Linked> linked_;
};

}  // namespace smalti::gl
