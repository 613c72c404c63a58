#include "frame/damage/frame_diff.hpp"

#include "base/hash.hpp"

namespace smalti::detail {

void FrameDiff::tokenize(const FrameRecord& frame, smalti_pixel_point offset, const smalti_pixel_rect& area,
                         const RecordCache* shared, std::vector<Token>& out) {
  out.clear();
  int open_layers = 0;
  for_each_signature(frame.signatures, [&](const Signature& signature) {
    open_layers += signature.nesting;
    if (sdk::is_empty(signature.bounds)) return false;
    const smalti_pixel_rect bounds = sdk::intersect(sdk::moved(signature.bounds, offset.x, offset.y), area);
    if (sdk::is_empty(bounds)) return false;
    if (signature.record != nullptr) {
      if (shared == nullptr || !shared->is_shared(*signature.record)) return true;
      out.push_back({signature.record->key, bounds});
    } else if (!sdk::encloses(sdk::moved(signature.uniform, offset.x, offset.y), bounds)) {
      out.push_back(
          {hash_values(signature.hash, bounds, signature.origin.x + offset.x, signature.origin.y + offset.y),
           bounds});
    } else if (signature.uniform_hash != 0) {
      // Occlusion culling: nothing beneath an opaque cover can show.
      if (signature.uniform_is_opaque && open_layers == 0 && bounds == area) out.clear();
      out.push_back({hash_values(signature.uniform_hash, bounds), bounds});
    }
    return false;
  });
}

void FrameDiff::find_partners(std::span<const Token> before, std::span<const Token> after) {
  const auto sort = [](std::span<const Token> list, std::vector<Keyed>& sorted) {
    sorted.clear();
    for (std::uint32_t i = 0; i < list.size(); ++i) sorted.push_back({list[i].key, i});
    std::sort(sorted.begin(), sorted.end());
  };
  sort(before, sorted_before_);
  sort(after, sorted_after_);
  partners_.assign(after.size(), SMALTI_NONE);
  auto candidate = sorted_before_.begin();
  for (const Keyed& wanted : sorted_after_) {
    while (candidate != sorted_before_.end() && candidate->key < wanted.key) ++candidate;
    if (candidate != sorted_before_.end() && candidate->key == wanted.key)
      partners_[wanted.index] = (candidate++)->index;
  }
}

// With partners fixed, a longest common subsequence is a longest increasing subsequence of their indices,
// which patience sorting finds in O(n log n).
void FrameDiff::match_in_order(std::span<Token> before, std::span<Token> after) {
  find_partners(before, after);
  links_.resize(after.size());
  ends_.clear();
  for (std::uint32_t i = 0; i < after.size(); ++i) {
    if (partners_[i] == SMALTI_NONE) continue;
    const auto place = std::ranges::lower_bound(ends_, partners_[i], {},
                                                [this](std::uint32_t end) { return partners_[end]; });
    links_[i] = place == ends_.begin() ? SMALTI_NONE : place[-1];
    if (place == ends_.end()) {
      ends_.push_back(i);
    } else {
      *place = i;
    }
  }
  for (std::uint32_t i = ends_.empty() ? SMALTI_NONE : ends_.back(); i != SMALTI_NONE; i = links_[i]) {
    after[i].matched = before[partners_[i]].matched = true;
  }
}

void FrameDiff::compare(const RecordCache& records, smalti_pixel_point offset, const smalti_pixel_rect& area,
                        Region& damage) {
  if (sdk::is_empty(area)) return;
  // A shared record stayed where it was, so under a scroll blit it has to be compared item by item.
  const RecordCache* shared = offset.x == 0 && offset.y == 0 ? &records : nullptr;
  tokenize(records.previous(), offset, area, shared, before_);
  tokenize(records.current(), {}, area, shared, after_);

  // Most of two frames is usually the same at both ends, which is far cheaper to match.
  std::span<Token> old_part = before_, new_part = after_;
  while (!old_part.empty() && !new_part.empty() && old_part.front().key == new_part.front().key) {
    old_part = old_part.subspan(1);
    new_part = new_part.subspan(1);
  }
  while (!old_part.empty() && !new_part.empty() && old_part.back().key == new_part.back().key) {
    old_part = old_part.first(old_part.size() - 1);
    new_part = new_part.first(new_part.size() - 1);
  }
  match_in_order(old_part, new_part);
  for (const std::span<Token> part : {old_part, new_part}) {
    for (const Token& token : part) {
      if (!token.matched) damage.add(token.bounds);
    }
  }
}

}  // namespace smalti::detail
