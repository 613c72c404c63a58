// Adds items and layers to a frame, and leaves out every clip and layer that would change nothing.
#pragma once

#include <span>

#include "frame/frame.hpp"
#include "frame/space/pixel_space.hpp"

namespace smalti::detail {

inline constexpr smalti_color opaque_white{255, 255, 255, 255};
inline constexpr smalti_pixel_rect everywhere{-sdk::pixel_reach, -sdk::pixel_reach, sdk::pixel_reach,
                                              sdk::pixel_reach};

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

class ItemWriter {
 public:
  struct OpenLayer {
    std::size_t index = 0;
    std::size_t readers_before = 0;
  };

  explicit ItemWriter(Frame& frame) : frame_(frame) {}

  void add(const Figure& figure, const Clips& clips);
  /// The clips with one more.
  Clips narrowed(Clips clips, const Figure& clip);

  /// The items that are added until it is closed are inside it.
  OpenLayer open_layer();
  /// Holds the items inside.
  smalti_pixel_rect content_bounds(OpenLayer layer) const;
  /// For a layer in the same pixels as its parent. `clips` apply to its result.
  void close_layer(OpenLayer layer, LayerStyle style, const Clips& clips);
  /// For a layer that fills the shape of `figure`. A layer with no area is dropped with its items.
  void close_layer(OpenLayer layer, smalti_layer properties, const Figure& figure, const Clips& clips);

  /// The pixels of the layers that a backend has to keep whole.
  std::int64_t offscreen_pixels() const { return offscreen_pixels_; }

 private:
  smalti_range clips_that_touch(smalti_range clips, const smalti_pixel_rect& bounds) const;
  bool fold_opacity(OpenLayer layer, const LayerStyle& style, smalti_range clips);

  Frame& frame_;
  /// How many items so far depend on what is beneath them, and so on whether their group is isolated.
  std::size_t readers_ = 0;
  std::int64_t offscreen_pixels_ = 0;
};

}  // namespace smalti::detail
