// The spaces, clips and clip chains of one pipeline, by the ids that the file gives them.
#pragma once

#include <smalti/scene.hpp>

#include <functional>
#include <set>

#include "wrench/resources.hpp"

namespace smalti::formats::wrench {

struct Space {
  SpatialId id = SpatialId::root;
  /// About how many device pixels a unit covers.
  double scale = 1;
  bool preserves_3d = false;
};

/// An item's spatial node, clip chain and origin. A stacking context's origin is added to coordinates instead
/// of being a spatial node, because it also applies to items that name another node.
struct ItemContext {
  Space space;
  Point origin;
  /// Whether the nearest stacking context with effects has `wraps-backdrop-filter`.
  bool wraps_backdrop = false;
};

class Definitions {
 public:
  /// `count_link` is called for each link of a chain, and may throw.
  Definitions(SceneBuilder& builder, Resources& resources, double device_scale,
              std::function<void()> count_link);

  /// Each of these returns the context for the item's children.
  ItemContext add_root_scroll_frame(const Keys& root, Size canvas);
  ItemContext add_reference_frame(const Keys& item, const ItemContext& context, Size canvas);
  ItemContext add_scroll_frame(const Keys& item, const ItemContext& context);
  ItemContext add_sticky_frame(const Keys& item, const ItemContext& context);

  void add_clip(const Keys& item, const ItemContext& context);
  void add_clip_chain(const Keys& item);

  const Space& space(DataNode id) const;
  /// A chain's id, or a list of clips' ids.
  ClipChainId clip_chain(DataNode value);
  std::set<ScrollId> take_scroll_ids() { return std::move(scroll_ids_); }

 private:
  struct ClipDefinition {
    SpatialId space;
    std::vector<Clip> parts;
  };

  ItemContext named(const Keys& item, const ItemContext& inside);
  ClipChainId chain_of(DataNode clip_ids, ClipChainId chain);

  SceneBuilder& builder_;
  Resources& resources_;
  std::function<void()> count_link_;
  std::map<std::string_view, Space> spaces_;
  std::map<std::string_view, ClipDefinition> clips_;
  std::map<std::string_view, ClipChainId> chains_;
  std::set<ScrollId> scroll_ids_;
};

bool wants_preserve_3d(const Keys& item);

}  // namespace smalti::formats::wrench
