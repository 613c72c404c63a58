#include "frame/damage/region.hpp"

#include <utility>

namespace smalti::detail {

void Region::reset(const smalti_pixel_rect& bounds) {
  bounds_ = bounds;
  extent_ = {};
  columns_ = (bounds.right + tile_size - 1) / tile_size;
  tiles_.assign(columns_ * ((bounds.bottom + tile_size - 1) / tile_size), {});
}

void Region::add(const smalti_pixel_rect& rect) {
  const smalti_pixel_rect inside = sdk::intersect(rect, bounds_);
  if (sdk::is_empty(inside)) return;
  extent_ = sdk::unite(extent_, inside);
  for (int row = inside.top / tile_size; row * tile_size < inside.bottom; ++row) {
    for (int column = inside.left / tile_size; column * tile_size < inside.right; ++column) {
      smalti_pixel_rect& tile = tiles_[row * columns_ + column];
      const smalti_pixel_rect whole =
          sdk::moved({0, 0, tile_size, tile_size}, column * tile_size, row * tile_size);
      tile = sdk::unite(tile, sdk::intersect(inside, whole));
    }
  }
}

void Region::add(const Region& other) {
  for (const smalti_pixel_rect& tile : other.tiles_) add(tile);
}

bool Region::any_tile_touches(const smalti_pixel_rect& rect) const {
  const smalti_pixel_rect inside = sdk::intersect(rect, extent_);
  for (int row = inside.top / tile_size; row * tile_size < inside.bottom; ++row) {
    for (int column = inside.left / tile_size; column * tile_size < inside.right; ++column) {
      if (sdk::overlap(tiles_[row * columns_ + column], inside)) return true;
    }
  }
  return false;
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
