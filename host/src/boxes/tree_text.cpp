#include "boxes/tree_text.hpp"

#include "base/deadline.hpp"
#include "base/hash.hpp"
#include "boxes/box_store.hpp"
#include "text/chain_resolver.hpp"
#include "text/layout.hpp"
#include "text/paragraph/paragraph_data.hpp"

namespace smalti::detail {
namespace {

/// Never zero. It includes all that decides which characters are left to show, and which style each has.
std::uint64_t font_hash_of(const Text& text) {
  Hasher hash;
  const auto add_style = [&hash](const TextStyle& style) {
    hash.add(hash_values(font_stack_key(style), style.white_space, style.transform));
  };
  add_style(*text.style);
  for (const TextSpan& span : text.spans) {
    hash.add(hash_values(needs_node(span), span.depth, span.kind)).add_all(span.text);
    if (span.style) add_style(*span.style);
  }
  return hash.value() | 1;
}

}  // namespace

void TreeText::forget(std::uint32_t node) {
  entries_.erase(node);
}

void TreeText::resolve(const BoxStore& store, const FontContext& fonts) {
  if (!fonts_ || &fonts_->scope() != &fonts.scope() || generation_ != fonts.scope().generation()) {
    entries_.clear();
    edits_seen_ = 0;
    fonts_ = fonts;
    generation_ = fonts.scope().generation();
    ++epoch_;
  }

  std::vector<std::pair<std::uint32_t, std::uint64_t>> changed;
  DeadlinePoller poll;
  store.edits.for_each_since(edits_seen_, [&](NodeIndex node) {
    poll();
    const auto* text = std::get_if<Shared<Text>>(&store.nodes[node].box.content);
    if (!text) return forget(node);
    Entry& entry = entries_[node];
    if (&*entry.text != &**text) entry.paragraph.reset();
    entry.text = *text;
    if (const std::uint64_t hash = font_hash_of(**text); hash != entry.font_hash)
      changed.emplace_back(node, hash);
  });
  // In the order of the nodes, so that the same tree always gives the same first error.
  std::ranges::sort(changed);
  if (!changed.empty()) resolve_nodes(changed);
  edits_seen_ = store.edits.stamp();
}

void TreeText::resolve_nodes(const std::vector<std::pair<std::uint32_t, std::uint64_t>>& changed) {
  FontNeeds needs;
  std::vector<std::vector<std::size_t>> stacks_by_node;
  stacks_by_node.reserve(changed.size());
  for (const auto& [node, hash] : changed) {
    poll_deadline();
    stacks_by_node.push_back(needs.collect(PreparedText(*entries_[node].text)));
  }
  const std::vector<ChainPointer> chains = needs.resolve(fonts_->scope());
  for (std::size_t i = 0; i < changed.size(); ++i) {
    Entry& entry = entries_[changed[i].first];
    entry.chains.clear();
    for (const std::size_t stack : stacks_by_node[i]) entry.chains.push_back(chains[stack]);
    entry.font_hash = changed[i].second;
  }
}

const Paragraph& TreeText::lay_out(std::uint32_t node, const LayoutOptions& options, bool may_ellipsize) {
  Entry& entry = entries_.at(node);
  if (!entry.paragraph || entry.options != options || entry.may_ellipsize != may_ellipsize) {
    FontLibrary& library = fonts_->scope().library;
    // The last paragraph's text serves again if only the width has changed.
    const std::shared_ptr<const ShapedContent> shaped =
        entry.paragraph && entry.options.device_scale == options.device_scale
            ? entry.paragraph->data().text
            : shape_text(library, PreparedText(*entry.text), entry.chains, options.device_scale, true);
    entry.paragraph =
        detail::lay_out(library, shaped, options, may_ellipsize && entry.text->paragraph.ellipsis);
    entry.options = options;
    entry.may_ellipsize = may_ellipsize;
  }
  return *entry.paragraph;
}

const Paragraph* TreeText::paragraph(std::uint32_t node) const {
  const auto found = entries_.find(node);
  return found != entries_.end() && found->second.paragraph ? &*found->second.paragraph : nullptr;
}

}  // namespace smalti::detail
