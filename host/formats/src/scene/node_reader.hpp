#pragma once

#include <smalti/image_cache.hpp>
#include <smalti/url.hpp>

#include <unordered_map>
#include <unordered_set>

#include "scene/node_keys.hpp"
#include "scene/prescan.hpp"
#include "scene/scene_budget.hpp"

namespace smalti::formats {

/// Reads what one node of a file paints, and holds the file's fonts, images and ids.
class NodeReader {
 public:
  NodeReader(const Engine& engine, const SceneSource& source, SceneBudget& budget);
  NodeReader(const NodeReader&) = delete;
  NodeReader& operator=(const NodeReader&) = delete;

  /// The fonts belong to this file alone, so that one scene cannot change how another looks.
  void read_fonts(DataNode fonts);
  /// With all its content but text. The style's box has the size that a path's percentages are of.
  Box make_box(DataNode node, const NodeKeys& keys, const Style& style, const Style& parent_style);
  /// For reading the file again.
  void forget_ids() { ids_.clear(); }

  Environment environment;
  const ValueContext context{&environment};

 private:
  void read_content(const NodeKeys& keys, const Style& style, Box& box);
  UrlContent font_file(DataNode src) const;
  ImageRef image(const std::string& url);
  std::string unique_id(DataNode value);

  const Engine& engine_;
  const SceneSource& source_;
  SceneBudget& budget_;
  ImageCache images_;
  std::unordered_map<std::string, ImageRef> used_images_;
  std::unordered_set<std::string_view> ids_;
};

}  // namespace smalti::formats
