#pragma once

#include <smalti/files.hpp>

#include <optional>

namespace smalti::detail {

struct KnownFormat {
  std::string_view name;
  /// The id of the plugin that would read it.
  std::string_view plugin;
};

/// Identifies a well-known format without any plugin, so that an error can say which one is missing.
std::optional<KnownFormat> identify_format(ByteView file);

}  // namespace smalti::detail
