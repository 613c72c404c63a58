#pragma once

#include <smalti/transaction.hpp>

#include <map>

namespace smalti::detail {

/// What a Transaction holds.
struct Changes {
  struct Image {
    enum class Action { add, update, remove };
    Action action = Action::add;
    ImageKey key;
    ImageRef image;
  };
  struct Removal {};
  using Content = std::variant<DisplayList, Scene, ContentSource, Removal>;
  struct Scroll {
    PipelineId pipeline;
    ScrollId frame;
    Point value;
    bool relative = false;
  };

  std::vector<Image> images;
  std::map<PipelineId, Content> pipelines;
  std::optional<PipelineId> root;
  std::optional<Viewport> view;
  std::vector<Scroll> scrolls;
  std::map<PropertyKey, Transform> transforms;
  std::map<PropertyKey, float> opacities;
  std::map<PropertyKey, Color> colors;
};

}  // namespace smalti::detail
