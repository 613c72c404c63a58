#include "context/gl.hpp"

#include <chrono>

namespace smalti::gl {
namespace {

std::string text_of(const GLubyte* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

}  // namespace

void refuse(const std::string& reason) {
  throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, reason + "; the cpu backend needs no OpenGL");
}

Gl::Gl(SymbolLoader loader) : GladGLContext{} {
  const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(loader.load(loader.context, "glGetString"));
  if (get_string != nullptr) version = text_of(get_string(GL_VERSION));
  if (version.empty()) refuse("no OpenGL context is current on this thread");
  is_es = version.starts_with("OpenGL ES");
  const GLADuserptrloadfunc load = [](void* opaque, const char* name) {
    const SymbolLoader& self = *static_cast<SymbolLoader*>(opaque);
    return reinterpret_cast<GLADapiproc>(self.load(self.context, name));
  };
  const int loaded = (is_es ? gladLoadGLES2ContextUserPtr : gladLoadGLContextUserPtr)(this, load, &loader);
  if (loaded == 0 || (is_es ? ES_VERSION_3_0 : VERSION_3_3) == 0)
    refuse("it needs OpenGL 3.3 or OpenGL ES 3.0, and the context has " + version);

  renderer = text_of(GetString(GL_RENDERER));
  texture_limit = std::min(integer(GL_MAX_TEXTURE_SIZE), integer(GL_MAX_RENDERBUFFER_SIZE));
  if (is_es && !has_extension("GL_EXT_float_blend")) {
    mask_format = GL_R16F;
    if (!has_extension("GL_EXT_color_buffer_half_float") && !has_extension("GL_EXT_color_buffer_float"))
      refuse(renderer + " cannot draw into float textures, which paths need");
  }

  marker_text_ = std::to_string(reinterpret_cast<std::uintptr_t>(this)) + " " +
                 std::to_string(std::chrono::steady_clock::now().time_since_epoch().count());
  marker_ = CreateShader(GL_VERTEX_SHADER);
  const char* text = marker_text_.c_str();
  ShaderSource(marker_, 1, &text, nullptr);
}

Gl::~Gl() {
  if (!abandoned) DeleteShader(marker_);
}

bool Gl::is_current() const {
  if (IsShader(marker_) != GL_TRUE) return false;
  std::array<char, 64> text{};
  GetShaderSource(marker_, text.size(), nullptr, text.data());
  return marker_text_ == text.data();
}

bool Gl::is_software() const {
  return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"},
                             [this](const char* name) { return renderer.find(name) != std::string::npos; });
}

bool Gl::has_extension(std::string_view name) const {
  for (int i = integer(GL_NUM_EXTENSIONS); i-- > 0;) {
    if (text_of(GetStringi(GL_EXTENSIONS, i)) == name) return true;
  }
  return false;
}

void Gl::bind(Unit unit, GLuint texture, GLenum kind) const {
  ActiveTexture(GL_TEXTURE0 + static_cast<GLuint>(unit));
  BindTexture(kind, texture);
}

int Gl::integer(GLenum name) const {
  GLint value = 0;
  GetIntegerv(name, &value);
  return value;
}

GLenum Gl::take_error() const {
  constexpr int max_flags = 8;  // A lost context may report an error for ever.
  const GLenum first = GetError();
  for (int i = 0; first != GL_NO_ERROR && i < max_flags; ++i) GetError();
  return first;
}

Object make_texture(const Gl& gl, GLenum kind) {
  Object texture(gl, gl.GenTextures, gl.DeleteTextures);
  gl.bind(Unit::scratch, texture.name(), kind);
  gl.TexParameteri(kind, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  gl.TexParameteri(kind, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  return texture;
}

QuadBuffer::QuadBuffer(Gl& gl, int attribute_count)
    : gl_(gl),
      stride_(16 * attribute_count),
      layout_(gl, gl.GenVertexArrays, gl.DeleteVertexArrays),
      buffer_(gl, gl.GenBuffers, gl.DeleteBuffers) {
  gl.BindVertexArray(layout_.name());
  gl.BindBuffer(GL_ARRAY_BUFFER, buffer_.name());
  for (int i = 0; i < attribute_count; ++i) {
    gl.EnableVertexAttribArray(i);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes an offset as a pointer.
    gl.VertexAttribIPointer(i, 4, GL_INT, stride_, reinterpret_cast<const void*>(std::intptr_t{16} * i));
    gl.VertexAttribDivisor(i, 1);
  }
}

void QuadBuffer::draw(const void* instances, std::size_t count) {
  gl_.BindVertexArray(layout_.name());
  gl_.BindBuffer(GL_ARRAY_BUFFER, buffer_.name());
  gl_.BufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(count) * stride_, instances, GL_STREAM_DRAW);
  gl_.DrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(count));
  ++gl_.counters.draw_calls;
}

}  // namespace smalti::gl
