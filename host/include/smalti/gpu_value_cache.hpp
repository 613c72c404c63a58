#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/transaction.hpp>

#include <unordered_map>

namespace smalti {

/// Finds the transforms and opacities of a BoxTree that have changed since the last frame, so that an app
/// can send just those instead of a new display list.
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

  /// The options are those with which the tree is painted: they say which boxes are bound to keys.
  explicit GpuValueCache(BoxPaintOptions options = {}) : options_(std::move(options)) {}

  /// The events last until the next call. A box with neither property costs two pointer tests.
  std::span<const Event> update(const BoxTree& tree);

  /// Adds the last update's bound values to the transaction. False if the tree must be painted again too.
  bool write_to(Transaction& transaction) const;

 private:
  struct Values {
    NodeId node;
    Transform transform;
    float opacity = 1;
    std::uint64_t seen_in = 0;
  };

  void compare(const BoxTree& tree, Values& known, const Values& now);

  BoxPaintOptions options_;
  std::unordered_map<std::uint64_t, Values> values_;
  std::vector<Event> events_;
  std::uint64_t updates_ = 0;
};

}  // namespace smalti
