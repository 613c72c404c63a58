#include "face/colr/item_variations.hpp"

#include <algorithm>

namespace smalti::fonts {
namespace {

/// A tent that is 1 at the peak. An axis whose tent is malformed, or spans zero, has no effect.
float axis_scalar(TableBytes tent, int coordinate) {
  const int start = tent.signed_at(0, 2), peak = tent.signed_at(2, 2), end = tent.signed_at(4, 2);
  if (peak == 0 || coordinate == peak || start > peak || peak > end || (start < 0 && end > 0)) return 1;
  if (coordinate <= start || coordinate >= end) return 0;
  const int foot = coordinate < peak ? start : end;
  return static_cast<float>(coordinate - foot) / static_cast<float>(peak - foot);
}

}  // namespace

ItemVariations::ItemVariations(TableBytes store, TableBytes index_map, std::span<const int> coordinates)
    : store_(store), index_map_(index_map) {
  constexpr std::size_t tent_size = 6;
  const TableBytes regions = store.follow(2, 4);
  const std::size_t axes = regions.u16(0), count = regions.u16(2);
  if (std::ranges::all_of(coordinates, [](int at) { return at == 0; }) ||
      4 + axes * count * tent_size > regions.size())
    return;
  scalars_.assign(count, 1);
  for (std::size_t i = 0; i < axes * count; ++i) {
    const std::size_t axis = i % axes;
    scalars_[i / axes] *=
        axis_scalar(regions.from(4 + i * tent_size), axis < coordinates.size() ? coordinates[axis] : 0);
  }
}

/// Returns the outer index in the high 16 bits, and the inner one in the low.
std::uint32_t ItemVariations::mapped(std::uint32_t index) const {
  const std::uint32_t count_size = index_map_.u8(0) == 0 ? 2 : 4,
                      count = index_map_.unsigned_at(2, count_size);
  if (count == 0) return index;
  const std::uint32_t entry_size = (index_map_.u8(1) >> 4 & 3) + 1, inner_bits = (index_map_.u8(1) & 15) + 1;
  const std::uint32_t entry = index_map_.unsigned_at(
      2 + count_size + std::uint64_t{std::min(index, count - 1)} * entry_size, entry_size);
  return entry >> inner_bits << 16 | (entry & ((1U << inner_bits) - 1));
}

float ItemVariations::delta(std::uint32_t index, std::uint64_t& work) const {
  if (scalars_.empty()) return 0;
  const std::uint32_t outer = mapped(index) >> 16, inner = mapped(index) & 0xffff;
  const TableBytes data = outer < store_.u16(6) ? store_.follow(8 + 4 * outer, 4) : TableBytes();
  if (inner >= data.u16(0)) return 0;
  // A row has a delta for each region. The first are twice as long as the others.
  const std::uint64_t long_count = data.u16(2) & 0x7fff, short_size = (data.u16(2) & 0x8000) != 0 ? 2 : 1;
  const std::uint64_t regions = data.u16(4);
  std::uint64_t at = 6 + 2 * regions + inner * (regions + long_count) * short_size;
  float sum = 0;
  for (std::uint64_t i = 0; i < regions; ++i) {
    const std::uint64_t size = i < long_count ? 2 * short_size : short_size;
    if (const std::uint32_t region = data.u16(6 + 2 * i); region < scalars_.size())
      sum += scalars_[region] * static_cast<float>(data.signed_at(at, size));
    at += size;
  }
  work += regions;
  return sum;
}

}  // namespace smalti::fonts
