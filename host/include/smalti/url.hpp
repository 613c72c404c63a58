#pragma once

#include <smalti/engine.hpp>

namespace smalti {

struct UrlContent {
  /// Its name in error messages.
  std::string name;
  Bytes bytes;
};

/// Reads a `data:` URL, a `file:` URL, or a path relative to `base`. Files are read with
/// Engine::read_resource, so they are confined to the root. Any other URL is an error: Smalti never uses the
/// network.
SMALTI_API Result<UrlContent> read_url(const Engine& engine, std::string_view url,
                                       const std::filesystem::path& base = {});

}  // namespace smalti
