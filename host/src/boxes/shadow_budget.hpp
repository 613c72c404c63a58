#pragma once

#include <smalti/limits.hpp>

#include "text/paragraph_data.hpp"

namespace smalti::detail {

/// Holds a tree's text shadows to the limit on nodes. Each shadow paints its text again, so a short file
/// could otherwise ask for billions of items.
class ShadowBudget {
 public:
  explicit ShadowBudget(const Limits& limits) : limits_(&limits) {}

  /// How many items a paragraph's shadows paint again, beyond the few shadows that ordinary text has.
  static std::uint64_t repeats_in(const ParagraphData& paragraph) {
    constexpr std::size_t free_shadows = 8;
    std::uint64_t repeats = 0;
    for (const ShadowGroup& group : paragraph.shadows) {
      if (group.shadows.size() <= free_shadows) continue;
      for (const std::uint32_t item : group.paint_items) {
        const auto* decoration = std::get_if<Decoration>(&paragraph.paint_items[item].content);
        repeats += (group.shadows.size() - free_shadows) * (decoration ? decoration->parts.size() : 1);
      }
    }
    return repeats;
  }

  Result<> spend(std::uint64_t repeats) {
    if (repeats == 0) return {};
    return limits_->check(&Limits::nodes, spent_ += repeats, "the number of runs that text shadows repeat");
  }

 private:
  const Limits* limits_;
  std::uint64_t spent_ = 0;
};

}  // namespace smalti::detail
