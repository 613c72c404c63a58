// Adds items and layers to a frame, and leaves out every clip and layer that would change nothing.
#pragma once

#include <span>

#include "frame/frame.hpp"
#include "frame/space/pixel_space.hpp"

namespace smalti::detail {

inline constexpr smalti_color opaque_white{255, 255, 255, 255};
inline constexpr smalti_pixel_rect everywhere{-sdk::max_pixel_coordinate, -sdk::max_pixel_coordinate,
                                              sdk::max_pixel_coordinate, sdk::max_pixel_coordinate};

/// A figure on its way into the frame.
struct Figure {
  smalti_figure abi{.transform = SMALTI_NONE, .color = opaque_white};
  /// Holds the pixels that it can touch.
  smalti_pixel_rect bounds = everywhere;
  /// Holds its shape, in the scaled units of its pixel space.
  Rect extent;

  /// All that is outside its shape.
  Figure inverted() const {
    Figure result = *this;
    result.abi.flags ^= SMALTI_FIGURE_INVERTED;
    result.bounds = everywhere;
    return result;
  }
};

/// A clip chain, resolved against what is visible.
struct Clips {
  smalti_pixel_rect scissor = everywhere;
  /// In the frame's clips: those that the scissor cannot express.
  smalti_range figures{};
};

struct LayerStyle {
  smalti_layer_kind kind = SMALTI_LAYER_CLIP;
  std::uint8_t opacity = 255;
  smalti_range filters{};
  smalti_blend_mode blend_mode = SMALTI_BLEND_NORMAL;
};

/// Running totals over the items that have been added.
struct ItemTotals {
  /// Backdrops and blended layers: the items that depend on what is beneath them, and so on whether their
  /// group is isolated.
  std::int64_t readers = 0;
  /// The pixels of the surfaces that a backend has to keep whole.
  std::int64_t offscreen_pixels = 0;

  friend ItemTotals operator+(ItemTotals a, ItemTotals b) {
    return {a.readers + b.readers, a.offscreen_pixels + b.offscreen_pixels};
  }
  friend ItemTotals operator-(ItemTotals a, ItemTotals b) {
    return {a.readers - b.readers, a.offscreen_pixels - b.offscreen_pixels};
  }
};

class ItemWriter {
 public:
  struct OpenLayer {
    std::uint32_t index = 0;
    ItemTotals totals_before;
  };

  explicit ItemWriter(Frame& frame) : frame_(frame) {}

  void add(const Figure& figure, const Clips& clips);
  /// Adds one item in place of two or more, or of none if `bounds` is empty. Every layer around it comes out
  /// as it would with them.
  void add_placeholder(const smalti_pixel_rect& bounds, ItemTotals totals);
  /// The clips with one more.
  Clips narrowed(Clips clips, const Figure& clip);

  /// The items that are added until it is closed are inside it.
  OpenLayer open_layer();
  /// Holds the items from `first` on, among which no layer may be open.
  smalti_pixel_rect bounds_from(std::uint32_t first) const;
  smalti_pixel_rect content_bounds(OpenLayer layer) const { return bounds_from(layer.index + 1); }
  /// For a layer in the same pixels as its parent. `clips` apply to its result.
  void close_layer(OpenLayer layer, LayerStyle style, const Clips& clips);
  /// For a layer that fills the shape of `figure`. A layer with no area is dropped with its items.
  void close_layer(OpenLayer layer, smalti_layer properties, const Figure& figure, const Clips& clips);

  /// Undoes all that was added since the layer was opened, whether or not it has been closed.
  void discard_layer(OpenLayer layer);

  ItemTotals totals() const { return totals_; }
  std::size_t backdrop_count() const { return backdrop_count_; }

 private:
  smalti_range clips_that_touch(smalti_range clips, const smalti_pixel_rect& bounds) const;
  bool fold_opacity(OpenLayer layer, const LayerStyle& style, smalti_range clips);

  Frame& frame_;
  ItemTotals totals_;
  std::size_t backdrop_count_ = 0;
};

}  // namespace smalti::detail
