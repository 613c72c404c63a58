#include "text/chain_resolver.hpp"

#include "base/deadline.hpp"
#include "base/hash.hpp"
#include "text/font_finder.hpp"

namespace smalti::detail {

namespace {

std::uint64_t key_without_size(const TextStyle& style, std::string_view han_language) {
  Hasher hash;
  hash.add(style.weight, style.italic, style.stretch, style.variant.emoji, style.families.size())
      .add_all(style.language)
      .add_all(han_language);
  for (const std::string& family : style.families) hash.add_all(family);
  for (const auto& [tag, value] : style.variations) hash.add_all(tag).add(value);
  return hash.value();
}

}  // namespace

std::uint64_t font_stack_key(const TextStyle& style, std::string_view han_language) {
  return Hasher().add(key_without_size(style, han_language), style.optical_sizing, style.size).value();
}

std::vector<std::size_t> FontNeeds::collect(const PreparedText& text) {
  std::vector<std::size_t> numbers;
  for (const InlineNode& node : text.nodes) {
    const std::uint64_t key = font_stack_key(*node.style, text.han_language);
    const auto [entry, is_new] = numbers_.try_emplace(key, stacks_.size());
    if (is_new) stacks_.push_back({key, node.style, text.han_language});
    numbers.push_back(entry->second);
  }
  DeadlinePoller poll;
  for (std::uint32_t at = 0; at < text.size(); at = text.cluster_end(at)) {
    poll();
    if (text.units[at].is_atomic) continue;
    Stack& stack = stacks_[numbers[text.units[at].node]];
    const std::u16string_view cluster = text.cluster(at);
    if (cluster.size() == 1 && cluster[0] < stack.ascii.size()) {
      stack.ascii.set(cluster[0]);
    } else if (!stack.clusters.contains(cluster)) {
      stack.clusters.emplace(cluster);
    }
  }
  return numbers;
}

std::vector<ChainPointer> FontNeeds::resolve(FontScope& scope) const {
  std::vector<ChainPointer> chains;
  const std::scoped_lock lock(scope.library.mutex);
  for (const Stack& stack : stacks_) {
    // One chain serves every size, unless a font of it has optical sizes.
    const std::uint64_t sized_key = Hasher().add(stack.key, scope.generation()).value();
    const std::uint64_t key =
        Hasher().add(key_without_size(*stack.style, stack.han_language), scope.generation()).value();
    const ChainPointer* known = scope.chains.find(sized_key);
    if (!known) known = scope.chains.find(key);
    std::vector<std::u16string> missing;
    const auto need = [&](std::u16string_view cluster) {
      if (!known || !(*known)->font_for(cluster)) missing.emplace_back(cluster);
    };
    for (std::size_t code = 0; code < stack.ascii.size(); ++code) {
      if (const auto unit = static_cast<char16_t>(code); stack.ascii[code]) need({&unit, 1});
    }
    for (const std::u16string& cluster : stack.clusters) need(cluster);
    if (known && missing.empty()) {
      chains.push_back(*known);
      continue;
    }

    ++scope.library.resolutions;
    FontFinder finder(scope, *stack.style, stack.han_language);
    auto chain = known ? std::make_shared<FontFallbackChain>(**known)
                       : std::make_shared<FontFallbackChain>(finder.primary());
    for (const std::u16string& cluster : missing) {
      poll_deadline();
      const FontPointer font = finder.font_for(cluster);
      chain->assign(cluster, font ? font : chain->primary());
    }
    scope.chains.insert(chain->has_optical_sizes() ? sized_key : key, chain, chain->memory());
    chains.push_back(std::move(chain));
  }
  return chains;
}

std::vector<ChainPointer> resolve_chains(FontScope& scope, const PreparedText& text) {
  FontNeeds needs;
  const std::vector<std::size_t> numbers = needs.collect(text);
  const std::vector<ChainPointer> by_stack = needs.resolve(scope);
  std::vector<ChainPointer> by_node(numbers.size());
  std::ranges::transform(numbers, by_node.begin(),
                         [&by_stack](std::size_t number) { return by_stack[number]; });
  return by_node;
}

FontPointer primary_font(FontScope& scope, const TextStyle& style, const FontSynthesis& extra) {
  const std::scoped_lock lock(scope.library.mutex);
  return FontFinder(scope, style, {}, extra).primary();
}

}  // namespace smalti::detail
