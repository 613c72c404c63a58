// The keys of one mapping in a scene file: sorted into those of the format and those of CSS, and the latter
// applied.
#pragma once

#include <filesystem>

#include "css/style.hpp"
#include "data/data_tree.hpp"

namespace smalti::formats {

enum class Role { root, node, span };

struct NodeKeys {
  struct Declaration {
    const Property* property;
    DataNode value;
  };

  /// Throws a Mistake for a key that is unknown, or that does not belong in this role.
  NodeKeys(DataNode mapping, Role role);

  /// Applies the properties in the order written. Wherever they stand, `em` and `currentcolor` mean the
  /// node's final font size and colour.
  Style compute_style(const InheritedStyle& parent, ValueContext context) const;

  std::optional<DataNode> size, version, fonts, box, children, id, text, lang, image, path, view_box, scroll,
      view;
  std::vector<Declaration> declarations;
};

/// A value in which a '#' may have been taken for a comment is a mistake.
std::string_view whole_text(DataNode value);
/// Not empty.
std::string_view file_name(DataNode value);
/// A URL is a mistake.
std::filesystem::path local_path(DataNode value, const std::filesystem::path& folder);
/// A number, which may end in "px".
double pixels(DataNode value);
/// Checks that the value is a list of `count` items, which `form` shows, as in "[x, y]".
void expect_list(DataNode value, std::size_t count, std::string_view form);

}  // namespace smalti::formats
