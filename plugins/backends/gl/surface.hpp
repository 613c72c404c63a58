// Render targets. Row 0 is the top one, as in the frame.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "context/gl.hpp"

namespace smalti::gl {

/// Every driver has textures of this side. Painting is cut into areas that are no larger.
inline constexpr int tile_side = 2048;

/// Calls `visit(part)` for the parts of `area` in a grid of tiles that starts at its corner.
template <class Visit>
void for_each_tile(const Rect& area, const Visit& visit) {
  for (int y = area.top; y < area.bottom; y += tile_side) {
    for (int x = area.left; x < area.right; x += tile_side)
      visit(sdk::intersect(area, {x, y, x + tile_side, y + tile_side}));
  }
}

/// Splits the longer side.
constexpr std::array<Rect, 2> halves_of(const Rect& r) {
  const int x = r.left + sdk::width(r) / 2, y = r.top + sdk::height(r) / 2;
  if (sdk::width(r) > sdk::height(r)) return {{{r.left, r.top, x, r.bottom}, {x, r.top, r.right, r.bottom}}};
  return {{{r.left, r.top, r.right, y}, {r.left, y, r.right, r.bottom}}};
}

constexpr Rect at_origin(const Rect& r) {
  return {0, 0, sdk::width(r), sdk::height(r)};
}

class Surface {
 public:
  Surface(const Gl& gl, int width, int height, GLenum format = GL_RGBA8);

  const Rect& bounds() const { return bounds_; }
  GLuint texture() const { return texture_.name(); }
  GLuint framebuffer() const { return framebuffer_.name(); }
  std::uint64_t bytes() const { return 4 * static_cast<std::uint64_t>(sdk::pixel_count(bounds_)); }
  bool has_depth() const { return depth_.has_value(); }

  void add_depth();
  /// For both drawing and reading.
  void bind() const { gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name()); }
  void clear(const Rect& area, smalti_color color = {}) const;
  void clear_depth(const Rect& area) const;
  void copy_from(const Surface& source, const Rect& area, Offset to) const;

 private:
  void check() const;
  void clear_buffer(GLenum buffer, const Rect& area, const float* value) const;

  const Gl& gl_;
  Rect bounds_;
  Object texture_, framebuffer_;
  std::optional<Object> depth_;
};

/// A pool of RGBA8 render targets. One is free again when the last pointer to it is dropped. Sizes are
/// rounded up to 64 pixels, so that similar requests share one.
class SurfacePool {
 public:
  explicit SurfacePool(const Gl& gl) : gl_(gl) {}

  /// At least as large as `area`, and with any content.
  std::shared_ptr<Surface> borrow(const Rect& area);
  /// Takes back a surface that outlived a `trim`.
  void adopt(std::shared_ptr<Surface> surface) { surfaces_.push_back(std::move(surface)); }
  /// Gives up the surfaces that are still borrowed, and frees the least recently used of the rest. Returns
  /// the bytes that it keeps.
  std::uint64_t trim(std::uint64_t budget);

 private:
  const Gl& gl_;
  std::vector<std::shared_ptr<Surface>> surfaces_;
};

/// Shelf packing: places rectangles in rows, from the top of a square.
class ShelfPacker {
 public:
  explicit ShelfPacker(int side = 0) : side_(side) {}

  /// The translation from `area` to its slot, or nullopt if there is no room.
  std::optional<Offset> place(const Rect& area);
  void clear() { *this = ShelfPacker(side_); }
  int side() const { return side_; }
  const Rect& used() const { return used_; }

 private:
  int side_;
  Offset next_{};
  Rect used_{};
};

}  // namespace smalti::gl
