#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/limits.hpp>

#include <unordered_set>

namespace smalti::detail {

/// A list of box ids, and a set for looking them up.
class IdSet {
 public:
  bool contains(const std::string& id) const { return !id.empty() && set_.contains(id); }

  /// Returns the ids that came or went.
  std::unordered_set<std::string> assign(const std::vector<std::string>& ids) {
    if (ids == list_) return {};
    list_ = ids;
    std::unordered_set<std::string> changed = std::exchange(set_, {ids.begin(), ids.end()});
    for (const std::string& id : set_) {
      if (changed.erase(id) == 0) changed.insert(id);
    }
    return changed;
  }

 private:
  std::vector<std::string> list_;
  std::unordered_set<std::string> set_;
};

/// All besides the boxes that a tree's painting depends on.
struct PaintSettings {
  /// A change to any of these repaints every box.
  struct Global {
    double device_scale = 0;
    bool animate_all = false, interactive = false;
    std::uint64_t font_epoch = 0, max_depth = 0, max_nodes = 0;

    friend bool operator==(const Global&, const Global&) = default;
  };

  Global global;
  /// False after a paint that failed half way, and so left the dirty flags inconsistent.
  bool is_complete = false;
  /// Rises whenever every box has to be repainted.
  std::uint64_t epoch = 0;
  IdSet animated, animated_colors;
};

}  // namespace smalti::detail
