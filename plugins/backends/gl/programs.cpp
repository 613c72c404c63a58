#include "programs.hpp"

#include <smalti/sdk/host.hpp>

#include <xxhash.h>

#include "shader_sources.hpp"

namespace smalti::gl {
namespace {

struct Sources {
  std::string vertex, fragment;
};

Sources sources_of(Program program, unsigned variant, bool es) {
  const auto join = [&](auto... parts) {
    std::string text = es ? "#version 300 es\n" : "#version 330 core\n";
    text += "#define VARIANT " + std::to_string(variant) + "\n";
    text += glsl::common;
    ((text += parts), ...);
    return text;
  };
  switch (program) {
    case Program::item:
      return {join(glsl::item_vertex), join(glsl::shapes, glsl::paints, glsl::blend, glsl::item)};
    case Program::opaque: return {join(glsl::item_vertex), join(glsl::opaque)};
    case Program::line: return {join(glsl::line_vertex), join(glsl::line)};
    case Program::mesh: return {join(glsl::mesh_vertex), join(glsl::mesh)};
    case Program::fxaa: return {join(glsl::filter_vertex), join(glsl::fxaa)};
    case Program::import: return {join(glsl::filter_vertex), join(glsl::import)};
    default: return {join(glsl::filter_vertex), join(glsl::filter)};
  }
}

std::string log_of(GLuint object, PFNGLGETSHADERINFOLOGPROC read) {
  std::array<char, 1024> text{};
  read(object, text.size(), nullptr, text.data());
  return text.data();
}

}  // namespace

Programs::Programs(Gl& gl, const smalti_host& host)
    : gl_(gl), host_(host), cache_(gl.renderer + "\n" + gl.version) {
  if (!gl.is_es && gl.ARB_get_program_binary == 0) return;
  binary_formats_.resize(gl.integer(GL_NUM_PROGRAM_BINARY_FORMATS));
  if (!binary_formats_.empty()) gl.GetIntegerv(GL_PROGRAM_BINARY_FORMATS, binary_formats_.data());
}

Programs::~Programs() {
  if (gl_.abandoned) return;
  for (const auto& [key, program] : linked_) gl_.DeleteProgram(program.name);
}

void Programs::use(Program program, unsigned variant, const Rect& viewport, SrgbConversions srgb) {
  auto found = linked_.find({program, variant});
  if (found == linked_.end())
    found = linked_.emplace(std::pair(program, variant), make(program, variant)).first;
  gl_.UseProgram(found->second.name);
  gl_.Viewport(viewport.left, viewport.top, sdk::width(viewport), sdk::height(viewport));
  gl_.Uniform2i(found->second.viewport_size, sdk::width(viewport), sdk::height(viewport));
  if (found->second.srgb_source >= 0) gl_.Uniform1i(found->second.srgb_source, srgb.source);
  if (found->second.srgb_target >= 0) gl_.Uniform1i(found->second.srgb_target, srgb.target);
}

Programs::Linked Programs::make(Program program, unsigned variant) {
  const auto [vertex, fragment] = sources_of(program, variant, gl_.is_es);
  const std::uint64_t digest =
      XXH3_64bits_withSeed(fragment.data(), fragment.size(), XXH3_64bits(vertex.data(), vertex.size()));
  const GLuint name = gl_.CreateProgram();
  try {
    if (!load(name, digest)) {
      compile(name, vertex, fragment);
      store(name, digest);
    }
  } catch (...) {
    gl_.DeleteProgram(name);
    throw;
  }
  gl_.UseProgram(name);
  for (GLint unit = 0;
       const char* sampler : {"records", "atlas", "masks", "layer_atlas", "offscreen", "destination"})
    gl_.Uniform1i(gl_.GetUniformLocation(name, sampler), unit++);
  return {name, gl_.GetUniformLocation(name, "viewport_size"), gl_.GetUniformLocation(name, "srgb_source"),
          gl_.GetUniformLocation(name, "srgb_target")};
}

bool Programs::is_linked(GLuint program) const {
  GLint status = GL_FALSE;
  gl_.GetProgramiv(program, GL_LINK_STATUS, &status);
  return status == GL_TRUE;
}

bool Programs::load(GLuint program, std::uint64_t digest) {
  const auto binary = binary_formats_.empty() ? std::nullopt : cache_.load(digest);
  if (!binary) return false;
  if (std::ranges::count(binary_formats_, static_cast<GLint>(binary->format)) > 0) {
    gl_.ProgramBinary(program, binary->format, binary->bytes.data(),
                      static_cast<GLsizei>(binary->bytes.size()));
    if (is_linked(program)) return true;
  }
  sdk::log(host_, SMALTI_LOG_DEBUG, "the driver rejected a shader from " + cache_.folder().string());
  cache_.remove(digest);
  return false;
}

void Programs::compile(GLuint program, const std::string& vertex, const std::string& fragment) {
  std::string log;
  for (const GLenum stage : {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER}) {
    const GLuint shader = gl_.CreateShader(stage);
    const char* text = (stage == GL_VERTEX_SHADER ? vertex : fragment).c_str();
    gl_.ShaderSource(shader, 1, &text, nullptr);
    gl_.CompileShader(shader);
    gl_.AttachShader(program, shader);
    gl_.DeleteShader(shader);  // It lives as long as the program.
    log += log_of(shader, gl_.GetShaderInfoLog);
  }
  if (!binary_formats_.empty()) gl_.ProgramParameteri(program, GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
  gl_.LinkProgram(program);
  if (!is_linked(program)) {
    throw sdk::Failure(SMALTI_ERROR_INTERNAL, "a shader does not compile on " + gl_.renderer + ": " + log +
                                                  log_of(program, gl_.GetProgramInfoLog));
  }
  ++gl_.counters.shaders_compiled;
}

void Programs::store(GLuint program, std::uint64_t digest) {
  if (binary_formats_.empty()) return;
  GLint size = 0;
  gl_.GetProgramiv(program, GL_PROGRAM_BINARY_LENGTH, &size);
  if (size <= 0) return;
  ProgramBinary binary{.bytes = std::string(size, '\0')};
  gl_.GetProgramBinary(program, size, nullptr, &binary.format, binary.bytes.data());
  if (!cache_.store(digest, binary))
    sdk::log(host_, SMALTI_LOG_DEBUG, "cannot keep a shader in '" + cache_.folder().string() + "'");
}

}  // namespace smalti::gl
