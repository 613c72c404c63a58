#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/transaction.hpp>

#include <unordered_map>
#include <unordered_set>

namespace smalti {

/// Finds the transforms, opacities and bound colours of a BoxTree that have changed since the last frame, so
/// that an app can send just those instead of a new display list.
class SMALTI_API GpuValueCache {
 public:
  struct Event {
    enum class Kind { added, changed, removed };

    Kind kind = Kind::added;
    NodeId node;
    /// For `removed`, the value that does nothing.
    std::variant<Transform, float> value;
    /// Empty if the change needs a new display list.
    PropertyKey key;
  };

  /// A new background colour of a box that is in `BoxPaintOptions::animated_colors`.
  struct ColorEvent {
    NodeId node;
    Color value;
    PropertyKey key;
  };

  /// The options are those with which the tree is painted: they say which boxes are bound to keys.
  explicit GpuValueCache(BoxPaintOptions options = {});

  /// The events last until the next call. It looks only at the nodes that were added, removed or edited since
  /// the last call, and at those edited since the last `paint`, whose references may still be in use.
  std::span<const Event> update(const BoxTree& tree);
  /// Those of the last update.
  std::span<const ColorEvent> color_events() const { return color_events_; }

  /// Adds the last update's bound values to the transaction. False if the tree must be painted again too.
  bool write_to(Transaction& transaction) const;

 private:
  struct Values {
    NodeId node;
    Transform transform;
    float opacity = 1;
    std::optional<Color> color;
  };

  Values values_of(const BoxTree& tree, NodeId node) const;
  void compare(const BoxTree& tree, const Values& known, const Values& now);
  void find_candidates(const detail::BoxStore& store);

  std::unordered_set<std::string> animated_, animated_colors_;
  bool animate_all_ = false;
  /// By the node's index. Nodes that have only neutral values are absent.
  std::unordered_map<std::uint32_t, Values> values_;
  std::vector<std::uint32_t> candidates_;
  std::vector<Event> events_;
  std::vector<ColorEvent> color_events_;
  /// Which tree the last update saw, and how far into its edits.
  std::uint64_t tree_ = 0, edits_seen_ = 0;
};

}  // namespace smalti
