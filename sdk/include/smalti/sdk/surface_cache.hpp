// A backend's cache of filtered surfaces, by the keys in a frame: what WebRender calls picture caching.
//
// A backend paints a costly surface whole in any case, so storing it only hands its memory over. The risk is
// an animation, whose keys are new in every frame: it would allocate a surface each time, and push useful
// ones out. So a surface counts as superseded if the very next frame does not use it, and has a new surface
// that overlaps it. The new one takes over its memory, and an animation runs in the same few buffers as it
// would with no cache.
//
// Otherwise the least recently used go first. Eviction happens only in `end_frame`, so a frame may exceed the
// budget while it is drawn, and a pin has only to protect a surface from being superseded.
#pragma once

#include <smalti/sdk/guard.hpp>
#include <smalti/sdk/surfaces.hpp>

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

namespace smalti::sdk {

/// `Surface` is any movable owner of pixels. [not-thread-safe]
template <class Surface>
class SurfaceCache {
 public:
  /// Whether it has the surface, which it then keeps until `end_frame`.
  bool pin(uint64_t key) {
    const auto found = entries_.find(key);
    if (found == entries_.end()) return false;
    if (std::exchange(found->second.last_used, clock_) != clock_) frame_bytes_ += found->second.bytes;
    return true;
  }

  /// Pins each surface that the frame names. Calls `recycle(index, surface)` with each that the item at
  /// `index` supersedes.
  template <class Recycle>
  void begin_frame(const smalti_frame& frame, const Recycle& recycle) {
    missing_.clear();
    for (uint32_t i = 0; i < frame.item_count && !entries_.empty(); ++i) {
      const uint64_t key = surface_key(frame, frame.items[i].figure);
      if (key != 0 && !pin(key)) missing_.push_back(i);
    }
    std::erase_if(newest_, [this](const Placed& placed) {
      const auto found = entries_.find(placed.key);
      return found == entries_.end() || found->second.last_used == clock_;
    });
    // Both lists are in paint order, so the match is usually the last of the reversed one.
    std::ranges::reverse(newest_);
    for (const uint32_t index : missing_) {
      const auto match = std::find_if(newest_.rbegin(), newest_.rend(), [&](const Placed& placed) {
        return overlap(placed.bounds, frame.items[index].bounds);
      });
      if (match == newest_.rend()) continue;
      Node& node = spare_nodes_.emplace_back(entries_.extract(match->key));
      newest_.erase(std::next(match).base());
      bytes_ -= node.mapped().bytes;
      recycle(index, std::move(node.mapped().surface));
    }
    newest_.clear();
  }

  /// The surface of a figure, or null. It lives until `end_frame`. Throws if it has another size.
  const Surface* find(const smalti_frame& frame, const smalti_figure& figure) const {
    const auto found = entries_.find(surface_key(frame, figure));
    if (found == entries_.end()) return nullptr;
    if (found->second.size != size_of(frame, figure)) {
      throw Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                    "surfaces of different sizes share the key " + std::to_string(found->first));
    }
    return &found->second.surface;
  }

  /// Stores an item's whole filtered surface, unless its key is 0 or is there already.
  void insert(const smalti_frame& frame, const smalti_item& item, Surface surface, uint64_t bytes) {
    const uint64_t key = surface_key(frame, item.figure);
    if (key == 0 || entries_.contains(key)) return;
    newest_.push_back({key, item.bounds});
    Entry entry{std::move(surface), size_of(frame, item.figure), bytes, clock_};
    if (spare_nodes_.empty()) {
      entries_.emplace(key, std::move(entry));
    } else {
      spare_nodes_.back().key() = key;
      spare_nodes_.back().mapped() = std::move(entry);
      entries_.insert(std::move(spare_nodes_.back()));
      spare_nodes_.pop_back();
    }
    bytes_ += bytes;
    frame_bytes_ += bytes;
  }

  /// Releases the pins, and evicts until the rest fit in `budget` bytes. Call it after a failed draw too.
  void end_frame(uint64_t budget) {
    ++clock_;
    frame_bytes_ = 0;
    spare_nodes_.clear();
    if (bytes_ <= budget) return;
    by_age_.clear();
    // One that could never fit goes first, or it would take all the others with it.
    for (const auto& [key, entry] : entries_)
      by_age_.emplace_back(entry.bytes > budget ? 0 : entry.last_used, key);
    std::ranges::make_heap(by_age_, std::greater());
    for (; bytes_ > budget; by_age_.pop_back()) {
      std::ranges::pop_heap(by_age_, std::greater());
      bytes_ -= entries_.extract(by_age_.back().second).mapped().bytes;
    }
  }

  uint64_t used_bytes() const { return bytes_; }
  /// Of the surfaces that were pinned or inserted since the last `end_frame`.
  uint64_t frame_bytes() const { return frame_bytes_; }

 private:
  struct Entry {
    Surface surface;
    smalti_pixel_rect size;
    uint64_t bytes, last_used;
  };
  struct Placed {
    uint64_t key;
    smalti_pixel_rect bounds;
  };
  using Node = typename std::unordered_map<uint64_t, Entry>::node_type;

  static smalti_pixel_rect size_of(const smalti_frame& frame, const smalti_figure& figure) {
    const smalti_pixel_rect area = surface_area(frame, figure);
    return moved(area, -area.left, -area.top);
  }

  std::unordered_map<uint64_t, Entry> entries_;
  /// What the latest frame inserted.
  std::vector<Placed> newest_;
  /// Counts frames.
  uint64_t clock_ = 1;
  uint64_t bytes_ = 0, frame_bytes_ = 0;

  // Working memory, kept so that an animation allocates nothing.
  std::vector<Node> spare_nodes_;
  std::vector<uint32_t> missing_;
  std::vector<std::pair<uint64_t, uint64_t>> by_age_;
};

}  // namespace smalti::sdk
