// Gathers rectangles until something forces them to be drawn.
//
// The layers at one depth of nesting lie side by side in one surface, their sheet. Drawing goes from the
// deepest sheet outwards, so the number of draw calls follows the depth of the layers and not their number.
#pragma once

#include <deque>

#include "atlas.hpp"
#include "instance.hpp"
#include "path_masks.hpp"
#include "records.hpp"

namespace smalti::gl {

/// How a rectangle meets the surface. Within one flush they are drawn in this order.
enum class Blend { erase, over, add };

struct Canvas {
  const Surface* surface;
  /// From the frame's pixels to the surface's.
  Offset shift;
  std::size_t depth = 0;
  Blend blend = Blend::over;

  Rect place(const Rect& area) const { return sdk::moved(area, shift.x, shift.y); }
  Offset place(Offset point) const { return {point.x + shift.x, point.y + shift.y}; }
  Canvas with(Blend other) const { return {surface, shift, depth, other}; }
};

class Batch {
 public:
  Batch(Gl& gl, Programs& programs, SurfacePool& pool, const Atlas& atlas);

  /// What instances refer to. A flush empties both.
  Records records;
  PathMasks masks;

  /// Comes before an item's records, because it may flush. `picture` is the surface that the item shows.
  void start_item(const Canvas& canvas, const std::shared_ptr<Surface>& picture = nullptr);
  void add(const Canvas& canvas, const Rect& area, const Figure& figure, const Clips& clips);
  /// Only for a surface with depth. It hides all that was added before, and is drawn first.
  void add_opaque(const Canvas& canvas, const Rect& area, smalti_color color);

  /// A transparent part of the next sheet. It lasts until the next layer is opened at the same depth.
  Canvas open_layer(const Canvas& parent, const Rect& area);
  /// Keeps a copy of the area as it is now, for a figure with a blend mode. Returns the shift to the copy.
  Offset keep_beneath(const Canvas& canvas, const Rect& area);

  void flush();
  /// Drops all that has not been drawn, and gives the sheets back.
  void clear();

 private:
  struct List {
    std::vector<Instance> instances;
    unsigned features = 0;
  };
  /// What is to be drawn at one depth.
  struct Pass {
    const Surface* target = nullptr;
    std::shared_ptr<Surface> picture;
    std::vector<Instance> opaque;
    std::array<List, 3> lists;
    Rect bounds{};
    /// For the layers in this pass.
    std::shared_ptr<Surface> sheet;
    ShelfPacker packer;
    std::vector<Rect> uncleared;
  };

  Pass& pass_at(std::size_t depth);
  void draw(Pass& pass);

  Gl& gl_;
  Programs& programs_;
  SurfacePool& pool_;
  const Atlas& atlas_;
  QuadBuffer quads_;
  std::deque<Pass> passes_;
  std::shared_ptr<Surface> beneath_;
  std::int32_t order_ = 0;
};

}  // namespace smalti::gl
