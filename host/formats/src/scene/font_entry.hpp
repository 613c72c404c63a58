#pragma once

#include <smalti/font_context.hpp>

#include "data/data_tree.hpp"

namespace smalti::formats {

/// One item of `fonts`: a path, or a mapping with `src` and the descriptors of CSS's @font-face.
struct FontEntry {
  DataNode src;
  /// Without its name.
  FontFileOptions options;
};

FontEntry read_font_entry(DataNode entry);

}  // namespace smalti::formats
