#pragma once

#include <smalti/sdk/geometry.h>

#include <algorithm>
#include <span>
#include <vector>

namespace smalti::detail {

/// Holds copies of outlines at addresses that stay put. Clearing it keeps its memory.
class OutlineArena {
 public:
  smalti_outline copy(const smalti_outline& outline) {
    return {verbs_.copy({outline.verbs, outline.verb_count}),
            points_.copy({outline.points, outline.point_count}), outline.verb_count, outline.point_count};
  }
  void clear() {
    verbs_.clear();
    points_.clear();
  }

 private:
  template <class T>
  class Blocks {
   public:
    const T* copy(std::span<const T> values) {
      constexpr std::size_t block_size = 16384;
      const auto fits = [&](const std::vector<T>& block) {
        return block.capacity() - block.size() >= values.size();
      };
      while (current_ < blocks_.size() && !fits(blocks_[current_])) ++current_;
      if (current_ == blocks_.size()) blocks_.emplace_back().reserve(std::max(block_size, values.size()));
      std::vector<T>& block = blocks_[current_];
      block.insert(block.end(), values.begin(), values.end());
      return block.data() + block.size() - values.size();
    }
    /// Drops the blocks that were not needed since the last time.
    void clear() {
      std::erase_if(blocks_, [](const std::vector<T>& block) { return block.empty(); });
      for (std::vector<T>& block : blocks_) block.clear();
      current_ = 0;
    }

   private:
    std::vector<std::vector<T>> blocks_;
    std::size_t current_ = 0;
  };

  Blocks<smalti_verb> verbs_;
  Blocks<smalti_point> points_;
};

}  // namespace smalti::detail
