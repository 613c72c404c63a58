#pragma once

#include <smalti/files.hpp>
#include <smalti/font_context.hpp>
#include <smalti/images.hpp>
#include <smalti/log.hpp>
#include <smalti/plugins.hpp>
#include <smalti/viewport.hpp>

namespace smalti {

class DisplayList;

namespace detail {
class BitmapCache;
struct EngineState;
struct Runtime;
}  // namespace detail

struct EngineOptions {
  /// Searched first, before the folders in SMALTI_PLUGIN_PATH and the one beside the host library.
  std::vector<std::filesystem::path> plugin_folders;
  /// False to search `plugin_folders` alone.
  bool default_plugin_folders = true;
  /// At equal priority, these are tried before plugins found in folders.
  std::vector<AppPlugin> app_plugins;
  /// The number of threads that work on a job, including the calling thread. 0 means one for each processor,
  /// within the cgroup's CPU quota.
  unsigned threads = 0;
  Limits limits;
  /// If set, scenes can read nothing outside this folder.
  std::filesystem::path root;
  LogOptions log;
  FontOptions fonts;
  Isolation isolation = Isolation::requested;
};

/// Owns the plugins, the worker pool and the shared caches. A copy is a cheap handle to the same engine.
/// Objects that an engine created stay valid after its last handle is destroyed. [thread-safe]
class SMALTI_API Engine {
 public:
  /// Reads the plugins' manifests. It loads no plugin and starts no thread or process.
  static Result<Engine> create(EngineOptions options = {});

  Images images() const;
  FontContext fonts() const;

  /// Renders one frame to premultiplied RGBA8. For repeated frames use a Document and a Renderer, which keep
  /// caches.
  Result<RawImage> render(DisplayList list, const Viewport& view, std::string_view backend = "cpu") const;

  const Limits& limits() const;
  unsigned threads() const;

  /// Lists the plugins that were found, including rejected ones. With `load`, loads every plugin first, which
  /// reveals errors that a manifest cannot, such as a missing shared library.
  PluginReport plugins(bool load = false) const;
  /// Starts a worker process, and reports what confines it. Fails if none can start.
  Result<Sandbox> sandbox() const;

  /// Reads a file that a scene names. It must be a regular file, and inside the root if one is set.
  Result<Bytes> read_resource(const std::filesystem::path& path,
                              Limits::Member limit = &Limits::file_bytes) const;

  /// Gives a file to the `parser` plugin with this id, and returns what that wrote. The plugin is isolated as
  /// a decoder would be, so check the result as you would the file. `name` prefixes errors and warnings.
  Result<Bytes> parse(std::string_view plugin_id, ByteView file, const std::string& name = {}) const;

  /// Writes to the engine's log. `category` names the subsystem, such as "scene" or "image".
  void log(LogLevel level, std::string_view category, std::string_view message) const;

  /// Internal: not part of the API.
  const std::shared_ptr<detail::EngineState>& state() const { return state_; }
  detail::Runtime& runtime() const;
  detail::BitmapCache& bitmap_cache() const;

 private:
  explicit Engine(std::shared_ptr<detail::EngineState> state) : state_(std::move(state)) {}

  std::shared_ptr<detail::EngineState> state_;
};

}  // namespace smalti
