// Reduces a frame's items to what their pixels depend on. Everything that a backend can read goes into a
// hash, so two items with equal signatures paint equal pixels, whatever made them.
#pragma once

#include <smalti/sdk/frame.h>

#include <cstdint>

namespace smalti::detail {

struct Record;

/// An item, a whole costly layer, the start or the end of any other layer, or a record.
struct Signature {
  /// Empty only for a record that paints nothing here, and is listed to keep it alive.
  smalti_pixel_rect bounds{};
  /// Of how it looks, counted from `origin`.
  std::uint64_t hash = 0;
  smalti_pixel_point origin{};

  /// Where it treats every pixel alike, as a flat colour does: there it looks the same if it is moved.
  smalti_pixel_rect uniform{};
  /// Of what it does there. 0 if it does nothing.
  std::uint64_t uniform_hash = 0;
  bool uniform_is_opaque = false;
  /// 1 at the start of a layer, and -1 at its end.
  std::int8_t nesting = 0;

  /// If it is set, it stands for the record's signatures, and only `bounds` counts.
  const Record* record = nullptr;
};

/// For a layer's item, that of its start. It leaves out what is inside.
Signature sign_item(const smalti_frame& frame, const smalti_item& item);
Signature sign_layer_end(Signature start);
/// Of a costly layer, whose content has these bounds and this `hash_items` from their corner.
Signature sign_costly_layer(const smalti_frame& frame, const smalti_item& item,
                            const smalti_pixel_rect& content_bounds, std::uint64_t content_hash);

/// Of how the items [first, end) look, counted from `base`.
std::uint64_t hash_items(const smalti_frame& frame, std::uint32_t first, std::uint32_t end,
                         smalti_pixel_point base);
std::uint64_t hash_filters(const smalti_frame& frame, smalti_range filters);

}  // namespace smalti::detail
