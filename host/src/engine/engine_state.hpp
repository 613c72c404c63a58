#pragma once

#include "base/logger.hpp"
#include "base/worker_pool.hpp"
#include "image/bitmap_cache.hpp"
#include "plugins/registry.hpp"
#include "text/font_library.hpp"

#include <smalti/engine.hpp>
#include <smalti/sdk/host.hpp>

namespace smalti::detail {

/// What the handles to one engine share. Every member is thread-safe. Whatever keeps a plugin's instance
/// also keeps this alive, because the instance may use `host`.
struct EngineState {
  /// `options.root` is canonical.
  explicit EngineState(EngineOptions options);

  const Limits limits;
  const std::filesystem::path root;
  Logger log;
  WorkerPool workers;
  /// For plugins, and for sdk::parallel_for inside the host.
  const smalti_host host;
  PluginRegistry plugins;
  BitmapCache bitmaps;
  FontLibrary fonts;
};

}  // namespace smalti::detail
