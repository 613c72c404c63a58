// One mapping of a scene file, split into the format's own keys and CSS declarations.
#pragma once

#include <filesystem>

#include "css/cascade/compute.hpp"
#include "data/data_tree.hpp"

namespace smalti::formats {

/// A span is an inline element, and so takes any property.
enum class Role { root, node, span };

/// What a node's declarations start from.
const Shared<LayoutStyle>& node_layout();

struct NodeKeys {
  /// Throws a ReadError for a key that is unknown, or that does not belong in this role.
  NodeKeys(DataNode mapping, Role role);

  Style compute_style(const Style& parent, const ValueContext& context,
                      const Shared<LayoutStyle>& layout = node_layout()) const;

  std::optional<DataNode> size, version, fonts, box, children, id, text, lang, image, path, view_box, scroll,
      view, styles, cell_span;
  /// In the order written, but with the important ones last.
  std::vector<Declaration> declarations;
  /// Where each of them is.
  std::vector<DataNode> values;
  std::vector<DataEntry> custom_properties;
};

/// Throws if YAML may have taken part of the value for a comment.
std::string_view uncommented_text(DataNode value);
/// Not empty.
std::string_view file_name(DataNode value);
/// Throws for a URL.
std::filesystem::path local_path(DataNode value, const std::filesystem::path& folder);
/// A number, which may end in "px".
double pixels(DataNode value);
/// Checks that the value is a list of `count` items, which `form` shows, as in "[x, y]".
void expect_list(DataNode value, std::size_t count, std::string_view form);

}  // namespace smalti::formats
