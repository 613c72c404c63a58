#include "context/gl.hpp"

#include <chrono>
#include <optional>

namespace smalti::gl {
namespace {

std::string text_of(const GLubyte* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

/// From KHR_robustness.
constexpr GLenum context_lost = 0x0507;

[[noreturn]] void refuse_reset_context() {
  throw sdk::Failure(SMALTI_ERROR_NOT_FOUND,
                     "the GPU was reset, and the OpenGL context was lost; make a new context current");
}

}  // namespace

bool is_software_renderer(std::string_view renderer) {
  return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"},
                             [renderer](const char* name) { return renderer.find(name) != renderer.npos; });
}

void refuse(const std::string& reason) {
  throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, reason + "; the cpu backend needs no OpenGL");
}

Gl::Gl(SymbolLoader loader) : GladGLContext{} {
  const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(loader.load(loader.context, "glGetString"));
  if (get_string != nullptr) version = text_of(get_string(GL_VERSION));
  if (version.empty()) {
    const auto get_error = reinterpret_cast<PFNGLGETERRORPROC>(loader.load(loader.context, "glGetError"));
    if (get_error != nullptr && get_error() == context_lost) refuse_reset_context();
    refuse("no OpenGL context is current on this thread");
  }
  is_es = version.starts_with("OpenGL ES");
  const GLADuserptrloadfunc load = [](void* opaque, const char* name) {
    const SymbolLoader& self = *static_cast<SymbolLoader*>(opaque);
    return reinterpret_cast<GLADapiproc>(self.load(self.context, name));
  };
  const int loaded = (is_es ? gladLoadGLES2ContextUserPtr : gladLoadGLContextUserPtr)(this, load, &loader);
  if (loaded == 0 || (is_es ? ES_VERSION_3_0 : VERSION_3_3) == 0)
    refuse("it needs OpenGL 3.3 or OpenGL ES 3.0, and the context has " + version);

  is_compatibility = !is_es && (integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_COMPATIBILITY_PROFILE_BIT) != 0;
  has_srgb_write_control = !is_es || has_extension("GL_EXT_sRGB_write_control");
  load_optional(loader);
  if (was_reset()) refuse_reset_context();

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

// A loader may give an address for any name, so only the version and the extensions tell what is there.
void Gl::load_optional(SymbolLoader loader) {
  using Suffix = std::optional<std::string>;
  const int number = 10 * integer(GL_MAJOR_VERSION) + integer(GL_MINOR_VERSION);
  const auto suffix_of =
      [&](int core_since, std::initializer_list<std::pair<const char*, const char*>> extensions) -> Suffix {
    if (number >= core_since) return "";
    for (const auto& [extension, suffix] : extensions) {
      if (has_extension(extension)) return suffix;
    }
    return std::nullopt;
  };
  const auto load = [loader]<class Function>(Function& function, const char* name, const Suffix& suffix) {
    if (suffix) function = reinterpret_cast<Function>(loader.load(loader.context, (name + *suffix).c_str()));
  };

  load(optional.GetGraphicsResetStatus, "glGetGraphicsResetStatus",
       suffix_of(is_es ? 32 : 45, {{"GL_KHR_robustness", is_es ? "KHR" : ""},
                                   {"GL_ARB_robustness", "ARB"},
                                   {"GL_EXT_robustness", "EXT"}}));
  const Suffix indexed = suffix_of(
      is_es ? 32 : 30, {{"GL_OES_draw_buffers_indexed", "OES"}, {"GL_EXT_draw_buffers_indexed", "EXT"}});
  load(optional.Enablei, "glEnablei", indexed);
  load(optional.Disablei, "glDisablei", indexed);
  load(optional.IsEnabledi, "glIsEnabledi", indexed);
  load(optional.ColorMaski, "glColorMaski", indexed);
  const Suffix indexed_blend = is_es ? indexed : suffix_of(40, {{"GL_ARB_draw_buffers_blend", "ARB"}});
  load(optional.BlendFuncSeparatei, "glBlendFuncSeparatei", indexed_blend);
  load(optional.BlendEquationSeparatei, "glBlendEquationSeparatei", indexed_blend);
  if (is_compatibility) load(optional.PixelTransferf, "glPixelTransferf", "");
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

bool Gl::was_reset() {
  if (!was_reset_ && optional.GetGraphicsResetStatus != nullptr)
    was_reset_ = optional.GetGraphicsResetStatus() != GL_NO_ERROR;
  return was_reset_;
}

bool Gl::encodes_srgb_on_write() const {
  if (has_srgb_write_control) return false;
  const auto attachment = static_cast<GLenum>(integer(GL_DRAW_BUFFER0));
  return attachment != GL_NONE && is_srgb(GL_DRAW_FRAMEBUFFER, attachment);
}

bool Gl::is_srgb(GLenum target, GLenum attachment) const {
  GLint type = GL_NONE, encoding = GL_LINEAR;
  GetFramebufferAttachmentParameteriv(target, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &type);
  if (type != GL_NONE)
    GetFramebufferAttachmentParameteriv(target, attachment, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING,
                                        &encoding);
  return encoding == GL_SRGB;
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
