#include "tile_bins.hpp"

namespace smalti::cpu {

/// Calls `visit(index, area)` for each tile that the rectangle meets.
template <class Visit>
void TileBins::for_each_tile(const Rect& rect, const Visit& visit) const {
  const Rect part = sdk::moved(sdk::intersect(rect, bounds_), -bounds_.left, -bounds_.top);
  if (sdk::is_empty(part)) return;
  for (int row = part.top / tile_height; row * tile_height < part.bottom; ++row) {
    for (int column = part.left / tile_width; column * tile_width < part.right; ++column) {
      visit(static_cast<std::uint32_t>(row * columns_ + column),
            sdk::moved({0, 0, tile_width, tile_height}, bounds_.left + column * tile_width,
                       bounds_.top + row * tile_height));
    }
  }
}

void TileBins::fill(const smalti_frame& frame, std::uint32_t first, std::uint32_t end,
                    std::span<const Rect> areas, const FrameDeadline& deadline) {
  bounds_ = {};
  for (const Rect& area : areas) bounds_ = sdk::unite(bounds_, area);
  columns_ = (sdk::width(bounds_) + tile_width - 1) / tile_width;
  const auto tiles =
      static_cast<std::size_t>(columns_) * ((sdk::height(bounds_) + tile_height - 1) / tile_height);
  bins_.resize(std::max(bins_.size(), tiles));
  for (std::size_t i = 0; i < tiles; ++i) bins_[i].clear();

  jobs_.clear();
  for (const Rect& area : areas) {
    for_each_tile(area, [&](std::uint32_t tile, const Rect& rect) {
      jobs_.push_back({sdk::intersect(rect, area), tile});
    });
  }

  surfaces_.clear();
  for (std::uint32_t i = first; i < end;) {
    deadline.poll();
    const smalti_item& item = frame.items[i];
    const bool is_surface = sdk::needs_surface(frame, item.figure);
    // A layer that `end` cuts short has not been composited yet, unless it is a clip layer.
    const bool unfinished =
        sdk::item_end(frame, i) > end && frame.layers[item.figure.paint].kind != SMALTI_LAYER_CLIP;
    const bool skipped = unfinished || (is_surface && std::ranges::none_of(areas, [&](const Rect& area) {
                                          return sdk::overlap(area, item.bounds);
                                        }));
    if (!skipped) {
      for_each_tile(item.bounds, [&](std::uint32_t tile, const Rect&) { bins_[tile].push_back(i); });
      if (is_surface) surfaces_.push_back(i);
    }
    i = is_surface || skipped ? sdk::item_end(frame, i) : i + 1;
  }
}

}  // namespace smalti::cpu
