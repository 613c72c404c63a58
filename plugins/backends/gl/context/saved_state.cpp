#include "context/saved_state.hpp"

#include <span>

namespace smalti::gl {
namespace {

// The compatibility profile's names, which the core header lacks.
constexpr GLenum alpha_test = 0x0BC0, polygon_stipple = 0x0B42, clamp_fragment_color = 0x891B;
/// GL_MAP_COLOR, and the scale and the bias of each channel, with their defaults. They alter uploads and
/// read-backs.
constexpr std::pair<GLenum, GLfloat> pixel_transfer[] = {{0x0D10, 0}, {0x0D14, 1}, {0x0D15, 0},
                                                         {0x0D18, 1}, {0x0D19, 0}, {0x0D1A, 1},
                                                         {0x0D1B, 0}, {0x0D1C, 1}, {0x0D1D, 0}};

/// Those of OpenGL ES come first, then the one of EXT_sRGB_write_control, then the core profile's, and last
/// the compatibility profile's.
std::span<const GLenum> capabilities_of(const Gl& gl) {
  static constexpr auto all = std::to_array<GLenum>({GL_SCISSOR_TEST,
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
                                                     GL_SAMPLE_ALPHA_TO_ONE,
                                                     GL_CLIP_DISTANCE0,
                                                     GL_CLIP_DISTANCE1,
                                                     GL_CLIP_DISTANCE2,
                                                     GL_CLIP_DISTANCE3,
                                                     GL_CLIP_DISTANCE4,
                                                     GL_CLIP_DISTANCE5,
                                                     GL_CLIP_DISTANCE6,
                                                     GL_CLIP_DISTANCE7,
                                                     alpha_test,
                                                     polygon_stipple});
  if (gl.is_es) return std::span(all).first(gl.has_srgb_write_control ? 10 : 9);
  return std::span(all).first(gl.is_compatibility ? all.size() : all.size() - 2);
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
  save_draw_buffers();
  if (gl.is_compatibility) {
    for (std::size_t i = 0; i < pixel_transfer_.size(); ++i)
      gl.GetFloatv(pixel_transfer[i].first, &pixel_transfer_[i]);
    clamp_fragment_color_ = gl.integer(clamp_fragment_color);
  }
  gl.GetIntegerv(GL_VIEWPORT, viewport_.data());
  gl.GetIntegerv(GL_SCISSOR_BOX, scissor_.data());
  if (!gl.is_es) gl.GetIntegerv(GL_POLYGON_MODE, polygon_mode_.data());
  gl.GetFloatv(GL_DEPTH_RANGE, depth_range_.data());
  gl.GetBooleanv(GL_DEPTH_WRITEMASK, &depth_mask_);
  depth_function_ = gl.integer(GL_DEPTH_FUNC);
  program_ = gl.integer(GL_CURRENT_PROGRAM);
  vertex_array_ = gl.integer(GL_VERTEX_ARRAY_BINDING);
  draw_framebuffer_ = gl.integer(GL_DRAW_FRAMEBUFFER_BINDING);
  read_framebuffer_ = gl.integer(GL_READ_FRAMEBUFFER_BINDING);
  renderbuffer_ = gl.integer(GL_RENDERBUFFER_BINDING);
}

// glEnable(GL_BLEND), glColorMask and glBlendFunc overwrite the state of every draw buffer.
void SavedState::save_draw_buffers() {
  const Gl& gl = gl_;
  gl.GetFloatv(GL_BLEND_COLOR, blend_color_.data());
  const bool indexed = gl.optional.IsEnabledi != nullptr;
  draw_buffers_.resize(indexed ? std::max(1, gl.integer(GL_MAX_DRAW_BUFFERS)) : 1);
  for (GLuint i = 0; i < draw_buffers_.size(); ++i) {
    const auto blend_state = [&](GLenum name) {
      if (gl.optional.BlendFuncSeparatei == nullptr) return gl.integer(name);
      GLint value = 0;
      gl.GetIntegeri_v(name, i, &value);
      return value;
    };
    DrawBufferState& state = draw_buffers_[i];
    state.blends = (indexed ? gl.optional.IsEnabledi(GL_BLEND, i) : gl.IsEnabled(GL_BLEND)) == GL_TRUE;
    if (indexed) {
      gl.GetIntegeri_v(GL_COLOR_WRITEMASK, i, state.color_mask.data());
    } else {
      gl.GetIntegerv(GL_COLOR_WRITEMASK, state.color_mask.data());
    }
    state.blend_factors = {blend_state(GL_BLEND_SRC_RGB), blend_state(GL_BLEND_DST_RGB),
                           blend_state(GL_BLEND_SRC_ALPHA), blend_state(GL_BLEND_DST_ALPHA)};
    state.blend_equations = {blend_state(GL_BLEND_EQUATION_RGB), blend_state(GL_BLEND_EQUATION_ALPHA)};
  }
}

void SavedState::restore_draw_buffers() const {
  const Gl& gl = gl_;
  gl.BlendColor(blend_color_[0], blend_color_[1], blend_color_[2], blend_color_[3]);
  for (GLuint i = 0; i < draw_buffers_.size(); ++i) {
    const auto& [blends, mask, factors, equations] = draw_buffers_[i];
    if (i == 0) {
      (blends ? gl.Enable : gl.Disable)(GL_BLEND);
      gl.ColorMask(mask[0] != 0, mask[1] != 0, mask[2] != 0, mask[3] != 0);
      gl.BlendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
      gl.BlendEquationSeparate(equations[0], equations[1]);
      continue;
    }
    (blends ? gl.optional.Enablei : gl.optional.Disablei)(GL_BLEND, i);
    gl.optional.ColorMaski(i, mask[0] != 0, mask[1] != 0, mask[2] != 0, mask[3] != 0);
    if (gl.optional.BlendFuncSeparatei == nullptr) continue;
    gl.optional.BlendFuncSeparatei(i, factors[0], factors[1], factors[2], factors[3]);
    gl.optional.BlendEquationSeparatei(i, equations[0], equations[1]);
  }
}

void SavedState::reset() const {
  const Gl& gl = gl_;
  gl.Disable(GL_BLEND);
  for (const GLenum name : capabilities_of(gl)) gl.Disable(name);
  for (const GLenum name : pixel_settings_of(gl))
    gl.PixelStorei(name, name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT ? 4 : 0);
  for (GLuint i = 0; i < unit_count; ++i) gl.BindSampler(i, 0);
  for (const GLenum target : buffer_targets) gl.BindBuffer(target, 0);
  gl.BlendEquation(GL_FUNC_ADD);
  if (!gl.is_es) gl.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
  set_depth_range(gl, 0, 1);
  gl.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  // The shaders have one output, so the other draw buffers of the app's framebuffer would get undefined
  // values.
  for (GLuint i = 1; i < draw_buffers_.size(); ++i)
    gl.optional.ColorMaski(i, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  gl.DepthFunc(GL_LESS);
  if (gl.is_compatibility) {
    for (const auto& [name, initial] : pixel_transfer) gl.optional.PixelTransferf(name, initial);
    gl.ClampColor(clamp_fragment_color, GL_FIXED_ONLY);  // A path's signed areas may be negative.
  }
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
  restore_draw_buffers();
  if (gl.is_compatibility) {
    for (std::size_t i = 0; i < pixel_transfer_.size(); ++i)
      gl.optional.PixelTransferf(pixel_transfer[i].first, pixel_transfer_[i]);
    gl.ClampColor(clamp_fragment_color, clamp_fragment_color_);
    gl.PolygonMode(GL_FRONT, polygon_mode_[0]);
    gl.PolygonMode(GL_BACK, polygon_mode_[1]);
  } else if (!gl.is_es) {
    gl.PolygonMode(GL_FRONT_AND_BACK, polygon_mode_[0]);
  }
  gl.Viewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
  gl.Scissor(scissor_[0], scissor_[1], scissor_[2], scissor_[3]);
  set_depth_range(gl, depth_range_[0], depth_range_[1]);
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
