#pragma once

#include <smalti/sdk/gl_tools.h>

#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "frame/outline_arena.hpp"

namespace smalti::detail {

struct Record;

/// The paint kind of an item that stands for items that were not lowered. It never reaches a backend.
inline constexpr smalti_paint_kind placeholder_paint = std::numeric_limits<smalti_paint_kind>::max();

/// The items [first, end) of a frame, for which a record has been made.
struct RecordedItems {
  const Record* record = nullptr;
  std::uint32_t first = 0, end = 0;
};

/// An axis-aligned scroll frame as the target shows it: a hint for a scroll blit.
struct ScrollHint {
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
  std::vector<std::uint64_t> layer_keys, backdrop_keys;

  /// For the images whose bitmaps have no pixels.
  std::vector<smalti_gl_bitmap> textures;
  /// The outlines that were made for this frame.
  OutlineArena outlines;
  /// What else the arrays point into.
  std::vector<std::shared_ptr<const void>> held;
  std::vector<ScrollHint> scroll_hints;
  /// In order: the records that are not yet part of a larger one.
  std::vector<RecordedItems> recorded;

  void clear();
  /// Removes one item, or all from `first` on, and keeps `recorded` in step.
  void erase_item(std::uint32_t index);
  void truncate_items(std::uint32_t first);
  std::uint32_t item_count() const { return static_cast<std::uint32_t>(items.size()); }
  smalti_pixel_rect bounds() const {
    return {0, 0, static_cast<int32_t>(width), static_cast<int32_t>(height)};
  }
  /// With no damage. It is valid until an array changes.
  smalti_frame view() const;
};

/// Whether the item is a layer that is blurred, drop-shadowed or projected, so that a backend needs all of
/// its content for any pixel.
bool is_costly_layer(const smalti_frame& frame, const smalti_item& item);

/// Adds an element to one of a frame's arrays, and returns its index.
template <class T>
std::uint32_t append(std::vector<T>& array, const T& element) {
  array.push_back(element);
  return static_cast<std::uint32_t>(array.size() - 1);
}

/// The frame as an indented tree, for people to read.
std::string describe(const smalti_frame& frame);

}  // namespace smalti::detail
