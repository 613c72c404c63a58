#pragma once

#include <smalti/engine.hpp>

namespace smalti {

struct UrlContent {
  /// What a message should call it.
  std::string name;
  Bytes bytes;
};

/// Reads what a page or a scene names: a `data:` URL, a `file:` URL, or a path that starts at `base`. Files
/// are read with Engine::read_resource, so the root holds. Any other URL is an error, because nothing is ever
/// fetched from a network.
SMALTI_API Result<UrlContent> read_url(const Engine& engine, std::string_view url,
                                       const std::filesystem::path& base = {});

}  // namespace smalti
