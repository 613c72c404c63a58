// Finds where two frames differ. A pixel is the same in both if the same signatures cover it in the same
// order, so the damage is the bounds of all that is outside a longest common subsequence (LCS) of the two
// lists. A record that both frames share is one element of each list.
#pragma once

#include <span>

#include "frame/damage/record_cache.hpp"
#include "frame/damage/region.hpp"

namespace smalti::detail {

/// Keeps its working memory from one comparison to the next.
class FrameDiff {
 public:
  /// Adds to `damage` the pixels of `area` in which the current frame may differ from the previous one moved
  /// by `offset`.
  void compare(const RecordCache& records, smalti_pixel_point offset, const smalti_pixel_rect& area,
               Region& damage);

 private:
  /// A signature as it is within the area.
  struct Token {
    std::uint64_t key = 0;
    smalti_pixel_rect bounds{};
    bool matched = false;
  };
  struct Keyed {
    std::uint64_t key = 0;
    std::uint32_t index = 0;

    friend auto operator<=>(const Keyed&, const Keyed&) = default;
  };

  /// Records that `shared` says both frames have are not expanded. It may be null.
  static void tokenize(const FrameRecord& frame, smalti_pixel_point offset, const smalti_pixel_rect& area,
                       const RecordCache* shared, std::vector<Token>& out);
  void find_partners(std::span<const Token> before, std::span<const Token> after);
  void match_in_order(std::span<Token> before, std::span<Token> after);

  std::vector<Token> before_, after_;
  std::vector<Keyed> sorted_before_, sorted_after_;
  /// For each of `after`: the one of `before` with its key, and the one before it in its best subsequence.
  std::vector<std::uint32_t> partners_, links_;
  /// For each length: the end of the subsequence of that length that ends lowest.
  std::vector<std::uint32_t> ends_;
};

}  // namespace smalti::detail
