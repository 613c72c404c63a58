// Finds where two frames differ. A pixel is the same in both if the same signatures cover it in the same
// order, so the damage is the bounds of all that is outside a longest common subsequence of the two lists.
#pragma once

#include <span>

#include "frame/damage/region.hpp"
#include "frame/damage/signature.hpp"

namespace smalti::detail {

/// Keeps its working memory from one comparison to the next.
class Comparer {
 public:
  /// Adds to `damage` the pixels of `area` in which `after` may differ from `before` moved by `offset`.
  void compare(std::span<const Signature> before, smalti_pixel_point offset, std::span<const Signature> after,
               const smalti_pixel_rect& area, Region& damage);

 private:
  /// A signature as it is within the area.
  struct Seen {
    std::uint64_t key = 0;
    smalti_pixel_rect bounds{};
    bool matched = false;
  };
  struct Keyed {
    std::uint64_t key = 0;
    std::uint32_t index = 0;

    friend auto operator<=>(const Keyed&, const Keyed&) = default;
  };

  static void look(std::span<const Signature> signatures, smalti_pixel_point offset,
                   const smalti_pixel_rect& area, std::vector<Seen>& out);
  void find_partners(std::span<const Seen> before, std::span<const Seen> after);
  void match_in_order(std::span<Seen> before, std::span<Seen> after);

  std::vector<Seen> before_, after_;
  std::vector<Keyed> sorted_before_, sorted_after_;
  /// For each of `after`: the one of `before` with its key, and the one before it in its best subsequence.
  std::vector<std::uint32_t> partners_, links_;
  /// For each length: the end of the subsequence of that length that ends lowest.
  std::vector<std::uint32_t> ends_;
};

}  // namespace smalti::detail
