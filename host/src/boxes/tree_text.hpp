#pragma once

#include <smalti/box.hpp>
#include <smalti/font_context.hpp>

#include <unordered_map>

#include "text/fallback_chain.hpp"

namespace smalti::detail {

struct BoxStore;

/// A tree's fonts and paragraphs, kept between paints so that only what was edited is done again. Its
/// functions throw as "text/failing.hpp" describes.
class TreeText {
 public:
  void forget(std::uint32_t node);

  /// Brings the chains of the edited nodes up to date.
  void resolve(const BoxStore& store, const FontContext& fonts);
  /// Rises when the fonts change, which makes every paragraph stale.
  std::uint64_t epoch() const { return epoch_; }
  /// The node has text, and is resolved.
  const Paragraph& lay_out(std::uint32_t node, const LayoutOptions& options, bool may_ellipsize);
  /// Null if the node has not been laid out.
  const Paragraph* paragraph(std::uint32_t node) const;

 private:
  struct Entry {
    /// Holding it makes an edit copy it, so the same address means the same text.
    Shared<Text> text;
    /// Of the font stacks and the characters. Zero until the entry has chains.
    std::uint64_t font_hash = 0;
    std::vector<ChainPointer> chains;
    std::optional<Paragraph> paragraph;
    LayoutOptions options;
    bool may_ellipsize = false;
  };

  void resolve_nodes(const std::vector<std::pair<std::uint32_t, std::uint64_t>>& changed);

  std::unordered_map<std::uint32_t, Entry> entries_;
  /// The edit log's stamp when it was last resolved.
  std::uint64_t edits_seen_ = 0;
  std::optional<FontContext> fonts_;
  std::uint64_t generation_ = 0, epoch_ = 0;
};

}  // namespace smalti::detail
