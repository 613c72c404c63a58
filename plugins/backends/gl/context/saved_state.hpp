#pragma once

#include <vector>

#include "context/gl.hpp"

namespace smalti::gl {

/// Saves all the GL state that the backend changes or depends on, and sets it to what the backend expects.
/// The destructor restores it.
class SavedState {
 public:
  explicit SavedState(const Gl& gl);
  SavedState(const SavedState&) = delete;
  SavedState& operator=(const SavedState&) = delete;
  ~SavedState();

 private:
  struct UnitState {
    GLint texture, array, sampler;
  };

  struct DrawBufferState {
    bool blends;
    std::array<GLint, 4> color_mask, blend_factors;
    std::array<GLint, 2> blend_equations;
  };

  void save();
  void reset() const;
  void save_draw_buffers();
  void restore_draw_buffers() const;

  const Gl& gl_;
  std::array<bool, 24> capabilities_{};
  /// One for all, if the context has no indexed state.
  std::vector<DrawBufferState> draw_buffers_;
  /// Of a compatibility profile.
  std::array<GLfloat, 9> pixel_transfer_{};
  GLint clamp_fragment_color_ = 0;
  std::array<GLint, 12> pixel_store_{};
  std::array<UnitState, unit_count> units_{};
  std::array<GLint, 3> buffers_{};
  std::array<GLint, 4> viewport_{}, scissor_{};
  std::array<GLint, 2> polygon_mode_{};
  std::array<GLfloat, 2> depth_range_{};
  std::array<GLfloat, 4> blend_color_{};
  GLboolean depth_mask_ = GL_TRUE;
  GLint program_ = 0, vertex_array_ = 0, draw_framebuffer_ = 0, read_framebuffer_ = 0, renderbuffer_ = 0;
  GLint active_texture_ = 0, depth_function_ = 0;
};

}  // namespace smalti::gl
