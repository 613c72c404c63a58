#include "texture_import.hpp"

namespace smalti::gl {

TextureImport::TextureImport(Gl& gl, Programs& programs, Atlas& atlas)
    : gl_(gl),
      programs_(programs),
      atlas_(atlas),
      quads_(gl, 1),
      records_(gl),
      sampler_(gl, gl.GenSamplers, gl.DeleteSamplers) {
  gl.SamplerParameteri(sampler_.name(), GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  gl.SamplerParameteri(sampler_.name(), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void TextureImport::bind(const smalti_gl_surface& texture) const {
  const std::string name = "texture " + std::to_string(texture.texture);
  const bool exists = gl_.IsTexture(texture.texture) == GL_TRUE;
  if (exists) gl_.bind(Unit::offscreen, texture.texture);
  if (!exists || gl_.take_error() != GL_NO_ERROR)
    throw sdk::Failure(SMALTI_ERROR_NOT_FOUND, "the context has no 2D " + name);
  gl_.BindSampler(static_cast<GLuint>(Unit::offscreen), sampler_.name());
  if (gl_.is_es) return;  // It cannot tell a texture's size.
  Rect real{};
  gl_.GetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &real.right);
  gl_.GetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT, &real.bottom);
  if (real != bounds_of(texture)) {
    throw sdk::Failure(SMALTI_ERROR_BAD_DIMENSIONS, name + " is " + std::to_string(real.right) + "x" +
                                                        std::to_string(real.bottom) + ", not the size given");
  }
}

// OpenGL ES 3.0 tells a texture's encoding only when it is attached to a framebuffer.
bool TextureImport::is_srgb(const smalti_gl_surface& texture) const {
  const Object probe(gl_, gl_.GenFramebuffers, gl_.DeleteFramebuffers);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, probe.name());
  gl_.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture.texture, 0);
  const bool srgb = gl_.is_srgb(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0);
  gl_.take_error();  // A driver may refuse to attach a compressed texture.
  return srgb;
}

void TextureImport::add_to_atlas(const smalti_gl_bitmap& bitmap) {
  if (atlas_.find(bitmap.key) != nullptr) return;
  // What can fail comes first, so that the atlas is never left with an entry that was not drawn.
  bind(bitmap.texture);
  constexpr int side = Atlas::page_side;
  programs_.use(Program::import, 0, {0, 0, side, side}, {.source = is_srgb(bitmap.texture)});
  const Sprite sprite = atlas_.reserve(bitmap.key, bitmap.width, bitmap.height);

  const Object framebuffer(gl_, gl_.GenFramebuffers, gl_.DeleteFramebuffers);
  gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer.name());
  gl_.Disable(GL_BLEND);
  const Rect& source = bitmap.source;
  const std::int64_t end = sprite.address + sdk::pixel_count(sprite.bounds);
  for (std::int64_t page = sprite.address / Atlas::page_texels; page * Atlas::page_texels < end; ++page) {
    const auto first = static_cast<int>(sprite.address - page * Atlas::page_texels);
    const auto last = static_cast<int>(std::min(end - page * Atlas::page_texels, Atlas::page_texels) - 1);
    records_.add(first, bitmap.texture.height, bitmap.width, bitmap.height);
    records_.add(source.left, source.top, sdk::width(source), sdk::height(source), bitmap.straight_alpha);
    records_.upload();
    gl_.FramebufferTextureLayer(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, atlas_.texture(), 0,
                                static_cast<GLint>(page));
    const Rect rows{0, std::max(first, 0) / side, side, last / side + 1};
    quads_.draw(&rows, 1);
  }
}

}  // namespace smalti::gl
