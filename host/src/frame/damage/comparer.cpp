#include "frame/damage/comparer.hpp"

#include "base/hash.hpp"

namespace smalti::detail {

void Comparer::look(std::span<const Signature> signatures, smalti_pixel_point offset,
                    const smalti_pixel_rect& area, std::vector<Seen>& out) {
  out.clear();
  for (const Signature& signature : signatures) {
    const smalti_pixel_rect bounds = sdk::intersect(sdk::moved(signature.bounds, offset.x, offset.y), area);
    if (sdk::is_empty(bounds)) continue;
    struct {
      std::uint64_t hash;
      smalti_pixel_rect bounds;
      smalti_pixel_point origin;
    } facts{signature.hash, bounds, {signature.origin.x + offset.x, signature.origin.y + offset.y}};
    if (sdk::encloses(sdk::moved(signature.plain, offset.x, offset.y), bounds)) {
      if (signature.plain_hash == 0) continue;
      if (signature.plain_is_opaque && bounds == area) out.clear();
      facts = {signature.plain_hash, bounds, {}};
    }
    out.push_back({hash_bytes(&facts, sizeof facts), bounds});
  }
}

void Comparer::find_partners(std::span<const Seen> before, std::span<const Seen> after) {
  const auto sort = [](std::span<const Seen> list, std::vector<Keyed>& sorted) {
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

// With partners fixed, a longest common subsequence is a longest rising run of their indices.
void Comparer::match_in_order(std::span<Seen> before, std::span<Seen> after) {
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

void Comparer::compare(std::span<const Signature> before, smalti_pixel_point offset,
                       std::span<const Signature> after, const smalti_pixel_rect& area, Region& damage) {
  if (sdk::is_empty(area)) return;
  look(before, offset, area, before_);
  look(after, {}, area, after_);

  // Most of two frames is usually the same at both ends, which is far cheaper to match.
  std::span<Seen> old_part = before_, new_part = after_;
  while (!old_part.empty() && !new_part.empty() && old_part.front().key == new_part.front().key) {
    old_part = old_part.subspan(1);
    new_part = new_part.subspan(1);
  }
  while (!old_part.empty() && !new_part.empty() && old_part.back().key == new_part.back().key) {
    old_part = old_part.first(old_part.size() - 1);
    new_part = new_part.first(new_part.size() - 1);
  }
  match_in_order(old_part, new_part);
  for (const std::span<Seen> part : {old_part, new_part}) {
    for (const Seen& seen : part) {
      if (!seen.matched) damage.add(seen.bounds);
    }
  }
}

}  // namespace smalti::detail
