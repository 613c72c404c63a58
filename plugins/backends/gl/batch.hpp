// Batching: gathers instanced quads, and draws them in as few calls as their order allows.
//
// Every item is a quad for one uber-shader, with its parameters in a data texture, so a change of shape or
// paint never breaks a batch. A flush draws, in this order:
//
// 1. The edges of all paths, into the mask texture.
// 2. For each depth of layers, from the deepest outwards, an opaque pass and then an alpha pass. The opaque
// pass runs front to back and writes depth, so the depth test culls what it hides. The alpha pass runs back
// to front.
//
// The layers at one depth are shelf-packed into one render target, their layer atlas. So the number of draw
// calls follows the depth of the layers, and not their number.
//
// A batch breaks when a pass needs another target or a second offscreen surface as its source, when a blend
// mode must read the destination, or when an atlas is full. The price of one shader is that every quad in a
// call runs the variant that the most demanding one needs.
#pragma once

#include <deque>

#include "atlas.hpp"
#include "instance.hpp"
#include "path_masks.hpp"
#include "records.hpp"

namespace smalti::gl {

/// The fixed-function blend. Within one flush they are drawn in this order. `per_channel` is source-over with
/// a coverage for each channel, for LCD text: the shader gives the coverage, and the blend constant the
/// colour.
enum class Blend { destination_out, source_over, per_channel, plus };

struct Canvas {
  const Surface* surface;
  /// The translation from the frame's pixels to the surface's.
  Offset shift;
  std::size_t depth = 0;
  Blend blend = Blend::source_over;

  Rect to_surface(const Rect& area) const { return sdk::moved(area, shift.x, shift.y); }
  Offset to_surface(Offset point) const { return {point.x + shift.x, point.y + shift.y}; }
  Canvas with(Blend other) const { return {surface, shift, depth, other}; }
};

class Batch {
 public:
  Batch(Gl& gl, const smalti_host& host, Programs& programs, SurfacePool& pool, const Atlas& atlas);

  /// What instances refer to. A flush empties both.
  Records records;
  PathMasks masks;

  /// Call it before adding an item's records, because it may flush. `offscreen` is the surface that the item
  /// samples.
  void start_item(const Canvas& canvas, const std::shared_ptr<Surface>& offscreen = nullptr);
  void add(const Canvas& canvas, const Rect& area, const Figure& figure, const Clips& clips);
  /// Flushes if an item here would otherwise be drawn before LCD text that lies beneath it.
  void flush_text_under(const Canvas& canvas, const Rect& area);
  /// The colour of the `per_channel` quads that are added next. Its alpha is not used.
  void set_text_color(const Canvas& canvas, smalti_color color);
  /// Adds to the opaque pass. The surface must have a depth buffer.
  void add_opaque(const Canvas& canvas, const Rect& area, smalti_color color);

  /// Allocates a transparent area in the next depth's layer atlas. It lasts until the next layer is opened at
  /// the same depth.
  Canvas open_layer(const Canvas& parent, const Rect& area);
  /// Copies the destination, for a figure whose blend mode reads it. Returns the translation to the copy.
  Offset copy_destination(const Canvas& canvas, const Rect& area);

  void flush();
  /// Drops all that has not been drawn, and returns the layer atlases to the pool.
  void clear();

 private:
  struct List {
    std::vector<Instance> instances;
    unsigned features = 0;
  };
  /// What is to be drawn at one depth.
  struct Pass {
    const Surface* target = nullptr;
    std::shared_ptr<Surface> offscreen;
    std::vector<Instance> opaque;
    std::array<List, 4> lists;
    /// For the `per_channel` list: where each colour starts in it, and the bounds of all of it.
    std::vector<std::pair<std::size_t, std::array<GLfloat, 3>>> text_colors;
    Rect text_bounds{};
    Rect bounds{};
    /// For the layers in this pass.
    std::shared_ptr<Surface> layer_atlas;
    ShelfPacker packer;
    std::vector<Rect> uncleared;
  };

  Pass& pass_at(std::size_t depth);
  void draw(Pass& pass);
  void draw_per_channel(Pass& pass, const List& list);

  Gl& gl_;
  Programs& programs_;
  SurfacePool& pool_;
  const Atlas& atlas_;
  QuadBuffer quads_;
  std::deque<Pass> passes_;
  std::shared_ptr<Surface> destination_copy_;
  std::int32_t order_ = 0;
};

}  // namespace smalti::gl
