#pragma once

#include <vector>

#include "face/colr/table_bytes.hpp"

namespace smalti::fonts {

/// OpenType's ItemVariationStore with its DeltaSetIndexMap, at one point of the design space.
class ItemVariations {
 public:
  ItemVariations() = default;
  /// `coordinates` are normalised, in 2.14 fixed point. Either table may be empty.
  ItemVariations(TableBytes store, TableBytes index_map, std::span<const int> coordinates);

  /// In the units of the value that it varies. It adds the number of regions that it read to `work`.
  float delta(std::uint32_t index, std::uint64_t& work) const;

 private:
  std::uint32_t mapped(std::uint32_t index) const;

  TableBytes store_, index_map_;
  /// How much each region applies. Empty at the default instance, where none does.
  std::vector<float> scalars_;
};

}  // namespace smalti::fonts
