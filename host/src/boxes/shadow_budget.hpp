#pragma once

#include <smalti/limits.hpp>

#include "text/paragraph/paragraph_data.hpp"

namespace smalti::detail {

/// Holds a tree's text shadows to the limit on nodes. Each shadow paints its text again, so a short file
/// could otherwise ask for billions of items.
class ShadowBudget {
 public:
  explicit ShadowBudget(const Limits& limits) : limits_(&limits) {}

  /// How many items a paragraph's shadows paint again, beyond the few shadows that ordinary text has.
  static std::uint64_t repeats_in(const ParagraphData& paragraph) {
    constexpr std::size_t free_shadows = 8;
    const auto excess = [](const InlineNode& node) {
      return node.style->shadows.size() - std::min(node.style->shadows.size(), std::size_t{free_shadows});
    };
    if (std::ranges::none_of(paragraph.text->nodes, excess)) return 0;
    std::uint64_t repeats = 0;
    for (const TextPaintItem& item : paragraph.paint().items) {
      const auto* decoration = std::get_if<Decoration>(&item.content);
      repeats += excess(paragraph.text->nodes[item.node]) * (decoration ? decoration->parts.size() : 1);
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
