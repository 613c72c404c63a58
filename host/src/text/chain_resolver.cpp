#include "text/chain_resolver.hpp"

#include "base/deadline.hpp"
#include "base/hash.hpp"
#include "text/font_finder.hpp"

namespace smalti::detail {

namespace {

std::uint64_t key_without_size(const TextStyle& style, std::string_view han_language) {
  Hasher hash;
  hash.add(hash_values(style.weight, style.italic, style.stretch, style.variant.emoji, style.families.size()))
      .add_all(style.language)
      .add_all(han_language);
  for (const std::string& family : style.families) hash.add_all(family);
  for (const auto& [tag, value] : style.variations) hash.add_all(tag).add(value);
  return hash.value();
}

/// A stack's keys in a scope's cache. One chain serves every size, unless a font of it has optical sizes.
struct ChainKeys {
  ChainKeys(const FontScope& scope, const TextStyle& style, std::string_view han_language)
      : any_size(hash_values(key_without_size(style, han_language), scope.generation())),
        one_size(hash_values(any_size, style.optical_sizing, style.size)) {}

  /// The library's mutex must be locked.
  const ChainPointer* find_in(FontScope& scope) const {
    const ChainPointer* known = scope.chains.find(one_size);
    return known ? known : scope.chains.find(any_size);
  }

  std::uint64_t any_size, one_size;
};

/// The usual case, in which each node's chain is cached and covers its text. Empty otherwise.
std::vector<ChainPointer> cached_chains(FontScope& scope, const PreparedText& text) {
  std::vector<ChainPointer> chains;
  chains.reserve(text.nodes.size());
  for (const InlineNode& node : text.nodes) {
    const ChainKeys keys(scope, *node.style, text.han_language);
    const std::scoped_lock lock(scope.library.mutex);
    const ChainPointer* known = keys.find_in(scope);
    if (!known) return {};
    chains.push_back(*known);
  }
  for (std::uint32_t at = 0; at < text.size(); at = text.cluster_end(at)) {
    if (!text.units[at].is_atomic && !chains[text.units[at].node]->font_for(text.cluster(at))) return {};
  }
  return chains;
}

}  // namespace

std::uint64_t font_stack_key(const TextStyle& style, std::string_view han_language) {
  return hash_values(key_without_size(style, han_language), style.optical_sizing, style.size);
}

std::vector<std::size_t> FontNeeds::collect(const PreparedText& text) {
  std::vector<std::size_t> numbers;
  for (const InlineNode& node : text.nodes) {
    const std::uint64_t key = font_stack_key(*node.style, text.han_language);
    const auto [entry, is_new] = numbers_.try_emplace(key, stacks_.size());
    if (is_new) stacks_.push_back({node.style, text.han_language});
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
    const ChainKeys keys(scope, *stack.style, stack.han_language);
    const ChainPointer* known = keys.find_in(scope);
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
    scope.chains.insert(chain->has_optical_sizes() ? keys.one_size : keys.any_size, chain, chain->memory());
    chains.push_back(std::move(chain));
  }
  return chains;
}

std::vector<ChainPointer> resolve_chains(FontScope& scope, const PreparedText& text) {
  if (std::vector<ChainPointer> cached = cached_chains(scope, text); !cached.empty()) return cached;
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
