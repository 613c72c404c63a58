#include "frame/damage/backdrop_keys.hpp"

#include "base/hash.hpp"

namespace smalti::detail {
namespace {

/// Each key costs a scan of the signatures before it, so the work is quadratic. Later backdrops are not
/// cached.
constexpr std::size_t max_keyed_backdrops = 256;

std::uint64_t chained(std::uint64_t state, const Signature& signature) {
  return hash_values(state, signature.hash, signature.origin, signature.bounds);
}

std::uint64_t content_hash(const Record& record) {
  if (record.content_hash != 0) return record.content_hash;
  std::uint64_t state = 1;
  for (const Signature& signature : record.signatures) {
    if (sdk::is_empty(signature.bounds)) continue;
    state = signature.record != nullptr ? hash_values(state, content_hash(*signature.record))
                                        : chained(state, signature);
  }
  return record.content_hash = state;
}

std::uint64_t chained_within(std::uint64_t state, std::span<const Signature> signatures,
                             const smalti_pixel_rect& area) {
  for_each_signature(signatures, [&](const Signature& signature) {
    if (!sdk::overlap(signature.bounds, area)) return false;
    if (signature.record != nullptr && !sdk::encloses(area, signature.bounds)) return true;
    state = signature.record != nullptr ? hash_values(state, content_hash(*signature.record))
                                        : chained(state, signature);
    return false;
  });
  return state;
}

}  // namespace

void assign_backdrop_keys(FrameRecord& frame, std::uint64_t salt) {
  for (std::size_t i = 0; i < std::min(frame.backdrops.size(), max_keyed_backdrops); ++i) {
    BackdropRead& read = frame.backdrops[i];
    std::uint64_t key = hash_values(salt, frame.background, read.area, read.filter_hash);
    key = chained_within(key, std::span(frame.signatures).first(read.signature), read.area);
    // An earlier backdrop brings in pixels from beyond its own bounds.
    for (const BackdropRead& earlier : std::span(frame.backdrops).first(i)) {
      if (sdk::overlap(frame.signatures[earlier.signature].bounds, read.area))
        key = hash_values(key, earlier.result_key);
    }
    read.surface_key = read.filter_hash != 0 ? key | 1U : 0;
    read.result_key = chained(key, frame.signatures[read.signature]) | 1U;
  }
}

// Backdrops are never inside a record, so every pass has them all, in the same order.
void copy_backdrop_keys(const FrameRecord& recorded, Frame& frame) {
  const smalti_frame view = frame.view();
  auto read = recorded.backdrops.begin();
  for (std::uint32_t i = 0; i < view.item_count && read != recorded.backdrops.end();) {
    const smalti_item& item = view.items[i];
    if (item.figure.paint_kind == SMALTI_PAINT_BACKDROP) {
      while (read->filter_hash == 0) ++read;
      frame.backdrop_keys[item.figure.paint] = (read++)->surface_key;
    }
    i = is_costly_layer(view, item) ? sdk::item_end(view, i) : i + 1;
  }
}

}  // namespace smalti::detail
