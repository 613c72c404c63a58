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
  /// Searched first. Then come the folders in SMALTI_PLUGIN_PATH and the one beside the host library.
  std::vector<std::filesystem::path> plugin_folders;
  /// False to search `plugin_folders` alone.
  bool default_plugin_folders = true;
  /// They come before the plugins in folders that have the same priority.
  std::vector<AppPlugin> app_plugins;
  /// How many threads share a job, the caller's included; 0 for one on each processor.
  unsigned threads = 0;
  Limits limits;
  /// If set, scenes can read nothing outside this folder.
  std::filesystem::path root;
  LogOptions log;
  FontOptions fonts;
};

/// Owns the plugins, the worker threads and the shared caches. Copies are cheap handles to the same engine,
/// and any thread may use one. Whatever an engine made stays valid after its last handle is gone.
class SMALTI_API Engine {
 public:
  /// Reads the plugins' manifests. It loads no plugin and starts no thread.
  static Result<Engine> create(EngineOptions options = {});

  Images images() const;
  FontContext fonts() const;

  /// One picture, as premultiplied RGBA8. For more than one, a Document and a Renderer keep their caches.
  Result<RawImage> render(DisplayList list, const Viewport& view, std::string_view backend = "cpu") const;

  const Limits& limits() const;
  unsigned threads() const;

  /// What was found or turned away. With `load`, every plugin is loaded first, which shows the faults that a
  /// manifest cannot, such as a missing library.
  PluginReport plugins(bool load = false) const;

  /// Reads a file that a scene names. It must be a regular file, and inside the root if one is set.
  Result<Bytes> read_resource(const std::filesystem::path& path,
                              Limits::Member limit = &Limits::file_bytes) const;

  /// `category` names the part that speaks, such as "scene" or "image".
  void log(LogLevel level, std::string_view category, std::string_view message) const;

  /// For the host's own use.
  const std::shared_ptr<detail::EngineState>& state() const { return state_; }
  detail::Runtime& runtime() const;
  detail::BitmapCache& bitmap_cache() const;

 private:
  explicit Engine(std::shared_ptr<detail::EngineState> state) : state_(std::move(state)) {}

  std::shared_ptr<detail::EngineState> state_;
};

}  // namespace smalti
