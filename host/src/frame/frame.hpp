#pragma once

#include <smalti/sdk/gl_tools.h>

#include <memory>
#include <string>
#include <vector>

#include "frame/outline_arena.hpp"

namespace smalti::detail {

/// An upright scroll frame as the target shows it: a hint at where pixels may have moved.
struct ScrollPlace {
  /// The same from frame to frame.
  std::uint64_t key = 0;
  smalti_pixel_rect viewport{};
  /// The whole pixels by which its content is shifted.
  double shift_x = 0, shift_y = 0;
};

/// Owns the arrays of a smalti_frame. Clearing it keeps its memory, so a steady frame allocates nothing.
struct Frame {
  std::uint32_t width = 0, height = 0;
  smalti_color background{};
  std::vector<smalti_item> items;
  std::vector<smalti_figure> clips;
  std::vector<smalti_affine> transforms;
  std::vector<smalti_box> boxes;
  std::vector<smalti_shadow> shadows;
  std::vector<smalti_path> paths;
  std::vector<smalti_glyph_run> glyph_runs;
  std::vector<smalti_gradient> gradients;
  std::vector<smalti_gradient_stop> stops;
  std::vector<smalti_image> images;
  std::vector<smalti_layer> layers;
  std::vector<smalti_backdrop> backdrops;
  std::vector<smalti_filter> filters;
  std::vector<float> filter_values;

  /// For the images whose bitmaps have no pixels.
  std::vector<smalti_gl_bitmap> textures;
  /// The outlines that were made for this frame.
  OutlineArena outlines;
  /// What else the arrays point into.
  std::vector<std::shared_ptr<const void>> held;
  std::vector<ScrollPlace> scroll_places;
  /// Whether an image callback ran, so that the same snapshot could give another frame.
  bool has_callbacks = false;

  void clear();
  smalti_pixel_rect bounds() const {
    return {0, 0, static_cast<int32_t>(width), static_cast<int32_t>(height)};
  }
  /// With no damage. It is valid until an array changes.
  smalti_frame view() const;
};

/// Adds an element to one of a frame's arrays, and returns its index.
template <class T>
std::uint32_t append(std::vector<T>& array, const T& element) {
  array.push_back(element);
  return static_cast<std::uint32_t>(array.size() - 1);
}

/// The frame as an indented tree, for people to read.
std::string describe(const smalti_frame& frame);

}  // namespace smalti::detail
