#pragma once

#include <smalti/transaction.hpp>

#include <map>

namespace smalti::detail {

/// What a Transaction holds.
struct Changes {
  /// Gives a key a value, or with none deletes it.
  template <class Key, class Value>
  struct Resource {
    Key key;
    std::optional<Value> value;
    bool is_new = false;
  };
  struct FontInstance {
    FontKey font;
    double size = 0;
  };
  struct Removal {};
  using Content = std::variant<DisplayList, Scene, ContentSource, Removal>;
  struct Scroll {
    PipelineId pipeline;
    ScrollId frame;
    /// None to reset it.
    std::optional<Point> value;
    bool relative = false;
  };

  std::vector<Resource<ImageKey, ImageRef>> images;
  std::vector<Resource<FontKey, Font>> fonts;
  std::vector<Resource<FontInstanceKey, FontInstance>> font_instances;
  std::map<PipelineId, Content> pipelines;
  std::optional<PipelineId> root;
  std::optional<Viewport> view;
  std::vector<Scroll> scrolls;
  /// Applied before the new values.
  std::vector<PropertyKey> resets;
  std::map<PropertyKey, Transform> transforms;
  std::map<PropertyKey, float> opacities;
  std::map<PropertyKey, Color> colors;
};

}  // namespace smalti::detail
