#include "frame/damage/region.hpp"

#include <utility>

namespace smalti::detail {

/// Calls `visit(tile, part)` with the part of `rect` in each tile that it meets.
template <class Self, class Visit>
void Region::for_each_tile(Self& self, const smalti_pixel_rect& rect, Visit visit) {
  const smalti_pixel_rect inside = sdk::intersect(rect, self.bounds_);
  if (sdk::is_empty(inside)) return;
  for (int row = inside.top / tile_size; row * tile_size < inside.bottom; ++row) {
    for (int column = inside.left / tile_size; column * tile_size < inside.right; ++column) {
      const smalti_pixel_rect tile =
          sdk::moved({0, 0, tile_size, tile_size}, column * tile_size, row * tile_size);
      visit(self.tiles_[row * self.columns_ + column], sdk::intersect(inside, tile));
    }
  }
}

void Region::reset(const smalti_pixel_rect& bounds) {
  bounds_ = bounds;
  columns_ = (bounds.right + tile_size - 1) / tile_size;
  tiles_.assign(columns_ * ((bounds.bottom + tile_size - 1) / tile_size), {});
}

void Region::add(const smalti_pixel_rect& rect) {
  for_each_tile(*this, rect, [](smalti_pixel_rect& tile, const smalti_pixel_rect& part) {
    tile = sdk::unite(tile, part);
  });
}

void Region::add(const Region& other) {
  for (const smalti_pixel_rect& tile : other.tiles_) add(tile);
}

bool Region::touches(const smalti_pixel_rect& rect) const {
  bool touched = false;
  for_each_tile(*this, rect, [&](const smalti_pixel_rect& tile, const smalti_pixel_rect& part) {
    touched = touched || sdk::overlap(tile, part);
  });
  return touched;
}

void Region::list(std::vector<smalti_pixel_rect>& out) const {
  out.clear();
  const auto emit = [&out](const smalti_pixel_rect& run) {
    if (sdk::is_empty(run)) return;
    smalti_pixel_rect* above = out.empty() ? nullptr : &out.back();
    if (above != nullptr && above->bottom == run.top && above->left == run.left &&
        above->right == run.right) {
      above->bottom = run.bottom;
    } else {
      out.push_back(run);
    }
  };
  smalti_pixel_rect run{};
  for (const smalti_pixel_rect& tile : tiles_) {
    if (sdk::is_empty(tile)) continue;
    if (run.right == tile.left && run.top == tile.top && run.bottom == tile.bottom) {
      run.right = tile.right;
    } else {
      emit(std::exchange(run, tile));
    }
  }
  emit(run);
}

}  // namespace smalti::detail
