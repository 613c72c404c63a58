#include "context/saved_state.hpp"

#include <span>

namespace smalti::gl {
namespace {

/// OpenGL ES has only the first ten.
std::span<const GLenum> capabilities_of(const Gl& gl) {
  static constexpr auto all = std::to_array<GLenum>({GL_BLEND,
                                                     GL_SCISSOR_TEST,
                                                     GL_DEPTH_TEST,
                                                     GL_STENCIL_TEST,
                                                     GL_CULL_FACE,
                                                     GL_DITHER,
                                                     GL_RASTERIZER_DISCARD,
                                                     GL_SAMPLE_ALPHA_TO_COVERAGE,
                                                     GL_SAMPLE_COVERAGE,
                                                     GL_POLYGON_OFFSET_FILL,
                                                     GL_FRAMEBUFFER_SRGB,
                                                     GL_COLOR_LOGIC_OP,
                                                     GL_POLYGON_SMOOTH,
                                                     GL_SAMPLE_MASK,
                                                     GL_CLIP_DISTANCE0,
                                                     GL_CLIP_DISTANCE1,
                                                     GL_CLIP_DISTANCE2,
                                                     GL_CLIP_DISTANCE3,
                                                     GL_CLIP_DISTANCE4,
                                                     GL_CLIP_DISTANCE5,
                                                     GL_CLIP_DISTANCE6,
                                                     GL_CLIP_DISTANCE7});
  return std::span(all).first(gl.is_es ? 10 : all.size());
}

/// OpenGL ES has only the first ten.
std::span<const GLenum> pixel_settings_of(const Gl& gl) {
  static constexpr auto all = std::to_array<GLenum>(
      {GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS,
       GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_IMAGE_HEIGHT,
       GL_UNPACK_SKIP_IMAGES, GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES});
  return std::span(all).first(gl.is_es ? 10 : all.size());
}

constexpr std::array<GLenum, 3> buffer_targets{GL_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER};

void set_depth_range(const Gl& gl, float nearest, float furthest) {
  if (gl.is_es) return gl.DepthRangef(nearest, furthest);
  gl.DepthRange(nearest, furthest);
}

}  // namespace

SavedState::SavedState(const Gl& gl) : gl_(gl) {
  save();
  reset();
}

void SavedState::save() {
  const Gl& gl = gl_;
  std::ranges::transform(capabilities_of(gl), capabilities_.begin(), gl.IsEnabled);
  std::ranges::transform(pixel_settings_of(gl), pixel_store_.begin(),
                         [&gl](GLenum name) { return gl.integer(name); });
  active_texture_ = gl.integer(GL_ACTIVE_TEXTURE);
  for (GLuint i = 0; i < unit_count; ++i) {
    gl.ActiveTexture(GL_TEXTURE0 + i);
    units_[i] = {gl.integer(GL_TEXTURE_BINDING_2D), gl.integer(GL_TEXTURE_BINDING_2D_ARRAY),
                 gl.integer(GL_SAMPLER_BINDING)};
  }
  buffers_ = {gl.integer(GL_ARRAY_BUFFER_BINDING), gl.integer(GL_PIXEL_PACK_BUFFER_BINDING),
              gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING)};
  blend_factors_ = {gl.integer(GL_BLEND_SRC_RGB), gl.integer(GL_BLEND_DST_RGB),
                    gl.integer(GL_BLEND_SRC_ALPHA), gl.integer(GL_BLEND_DST_ALPHA)};
  blend_equations_ = {gl.integer(GL_BLEND_EQUATION_RGB), gl.integer(GL_BLEND_EQUATION_ALPHA)};
  gl.GetIntegerv(GL_VIEWPORT, viewport_.data());
  gl.GetIntegerv(GL_SCISSOR_BOX, scissor_.data());
  if (!gl.is_es) gl.GetIntegerv(GL_POLYGON_MODE, polygon_mode_.data());
  gl.GetFloatv(GL_DEPTH_RANGE, depth_range_.data());
  gl.GetBooleanv(GL_COLOR_WRITEMASK, color_mask_.data());
  gl.GetBooleanv(GL_DEPTH_WRITEMASK, &depth_mask_);
  depth_function_ = gl.integer(GL_DEPTH_FUNC);
  program_ = gl.integer(GL_CURRENT_PROGRAM);
  vertex_array_ = gl.integer(GL_VERTEX_ARRAY_BINDING);
  draw_framebuffer_ = gl.integer(GL_DRAW_FRAMEBUFFER_BINDING);
  read_framebuffer_ = gl.integer(GL_READ_FRAMEBUFFER_BINDING);
  renderbuffer_ = gl.integer(GL_RENDERBUFFER_BINDING);
}

void SavedState::reset() const {
  const Gl& gl = gl_;
  for (const GLenum name : capabilities_of(gl)) gl.Disable(name);
  for (const GLenum name : pixel_settings_of(gl))
    gl.PixelStorei(name, name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT ? 4 : 0);
  for (GLuint i = 0; i < unit_count; ++i) gl.BindSampler(i, 0);
  for (const GLenum target : buffer_targets) gl.BindBuffer(target, 0);
  gl.BlendEquation(GL_FUNC_ADD);
  if (!gl.is_es) gl.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
  set_depth_range(gl, 0, 1);
  gl.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  gl.DepthFunc(GL_LESS);
}

SavedState::~SavedState() {
  const Gl& gl = gl_;
  for (std::size_t i = 0; const GLenum name : capabilities_of(gl))
    (capabilities_[i++] ? gl.Enable : gl.Disable)(name);
  for (std::size_t i = 0; const GLenum name : pixel_settings_of(gl)) gl.PixelStorei(name, pixel_store_[i++]);
  for (GLuint i = 0; i < unit_count; ++i) {
    gl.bind(Unit{i}, units_[i].texture);
    gl.BindTexture(GL_TEXTURE_2D_ARRAY, units_[i].array);
    gl.BindSampler(i, units_[i].sampler);
  }
  gl.ActiveTexture(active_texture_);
  for (std::size_t i = 0; i < buffers_.size(); ++i) gl.BindBuffer(buffer_targets[i], buffers_[i]);
  gl.BlendFuncSeparate(blend_factors_[0], blend_factors_[1], blend_factors_[2], blend_factors_[3]);
  gl.BlendEquationSeparate(blend_equations_[0], blend_equations_[1]);
  gl.Viewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
  gl.Scissor(scissor_[0], scissor_[1], scissor_[2], scissor_[3]);
  if (!gl.is_es) gl.PolygonMode(GL_FRONT_AND_BACK, polygon_mode_[0]);
  set_depth_range(gl, depth_range_[0], depth_range_[1]);
  gl.ColorMask(color_mask_[0], color_mask_[1], color_mask_[2], color_mask_[3]);
  gl.DepthMask(depth_mask_);
  gl.DepthFunc(depth_function_);
  // A program that the app deleted while using it is gone by now.
  gl.UseProgram(gl.IsProgram(program_) == GL_TRUE ? program_ : 0);
  gl.BindVertexArray(vertex_array_);
  gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, draw_framebuffer_);
  gl.BindFramebuffer(GL_READ_FRAMEBUFFER, read_framebuffer_);
  gl.BindRenderbuffer(GL_RENDERBUFFER, renderbuffer_);
}

}  // namespace smalti::gl
