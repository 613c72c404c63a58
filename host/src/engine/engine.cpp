// The composition root: it constructs an engine's parts and hands each to the stages that use it.
#include <smalti/deadline.hpp>
#include <smalti/engine.hpp>
#include <smalti/renderer.hpp>

#include <fmt/format.h>

#include "base/os/files.hpp"
#include "base/os/paths.hpp"
#include "image/bitmap_cache.hpp"
#include "plugins/discovery.hpp"
#include "plugins/parse.hpp"
#include "plugins/runtime.hpp"
#include "text/font_library.hpp"

namespace smalti {
namespace {

detail::FontLocations font_locations(const FontOptions& options) {
  const auto reads_system_fonts = [](const std::string& id) { return id == "path" || id == "prewarm"; };
  detail::FontLocations locations{.system = std::ranges::any_of(options.loaders, reads_system_fonts)};
  for (const std::filesystem::path& folder : options.folders)
    locations.folders.push_back(detail::resolve_path(folder).string());
  return locations;
}

}  // namespace

/// What the handles to one engine share. A pointer to one part shares ownership of the whole.
struct detail::EngineState {
  /// `options.root` is canonical.
  explicit EngineState(EngineOptions options)
      : root(std::move(options.root)),
        runtime(options.limits, std::move(options.log), options.threads,
                plugin_search_path(options.plugin_folders, options.default_plugin_folders),
                options.app_plugins, options.isolation, font_locations(options.fonts)),
        bitmaps(runtime.host, runtime.limits),
        fonts(runtime, std::move(options.fonts)) {}

  const std::filesystem::path root;
  Runtime runtime;
  BitmapCache bitmaps;
  FontLibrary fonts;
};

Result<Engine> Engine::create(EngineOptions options) {
  constexpr unsigned max_threads = 1024;
  if (options.threads > max_threads)
    return failure(ErrorCode::invalid_argument, fmt::format("{} threads were asked for, and the most is {}",
                                                            options.threads, max_threads));
  if (!options.root.empty()) {
    std::optional<std::filesystem::path> root = detail::canonical_folder(options.root);
    if (!root)
      return failure(ErrorCode::not_found, fmt::format("the root {} is not a folder", options.root.string()));
    options.root = std::move(*root);
  }
  return Engine(std::make_shared<detail::EngineState>(std::move(options)));
}

Images Engine::images() const {
  return Images({state_, &state_->runtime});
}

FontContext Engine::fonts() const {
  return {{state_, &state_->fonts}, state_->fonts.root_scope};
}

Result<RawImage> Engine::render(DisplayList list, const Viewport& view, std::string_view backend) const {
  const Deadline deadline(limits());
  Document document(*this);
  SMALTI_TRY(document.apply(Transaction().set_display_list(std::move(list)).set_viewport(view)));
  return Renderer::create(*this, {.backend = std::string(backend)}).and_then([&](Renderer&& renderer) {
    return renderer.render(document);
  });
}

const Limits& Engine::limits() const {
  return runtime().limits;
}

unsigned Engine::threads() const {
  return runtime().workers.size();
}

PluginReport Engine::plugins(bool load) const {
  return runtime().isolator.report(load);
}

Result<Sandbox> Engine::sandbox() const {
  return runtime().isolator.sandbox();
}

Result<Bytes> Engine::read_resource(const std::filesystem::path& path, Limits::Member limit) const {
  return detail::read_confined(path, state_->root, limits(), limit);
}

Result<Bytes> Engine::parse(std::string_view plugin_id, ByteView file, const std::string& name) const {
  return detail::parse_with_plugin(runtime(), plugin_id, file, name);
}

void Engine::log(LogLevel level, std::string_view category, std::string_view message) const {
  runtime().log.write(level, category, message);
}

detail::Runtime& Engine::runtime() const {
  return state_->runtime;
}

detail::BitmapCache& Engine::bitmap_cache() const {
  return state_->bitmaps;
}

}  // namespace smalti
