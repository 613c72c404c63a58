#include "base/files.hpp"
#include "engine/engine_state.hpp"
#include "plugins/discovery.hpp"

#include <fmt/core.h>

namespace smalti {
namespace detail {
namespace {

EngineState& engine_of(void* self) {
  return *static_cast<EngineState*>(self);
}

smalti_host make_host(EngineState& engine, unsigned threads) {
  return {
      .struct_size = sizeof(smalti_host),
      .worker_count = threads,
      .self = &engine,
      .log =
          [](void* self, smalti_log_level level, const char* message) {
            const auto known = std::clamp<smalti_log_level>(level, SMALTI_LOG_DEBUG, SMALTI_LOG_ERROR);
            engine_of(self).log.write(static_cast<LogLevel>(known), "plugin", message ? message : "");
          },
      .parallel_for = [](void* self, std::uint32_t count, smalti_task task,
                         void* context) { engine_of(self).workers.run(count, task, context); },
      .limit = [](void* self, const char* name,
                  std::uint64_t fallback) { return engine_of(self).limits.get(name).value_or(fallback); },
      .app_data = [](void* self,
                     const char* plugin_id) { return engine_of(self).plugins.app_data(plugin_id); },
  };
}

}  // namespace

EngineState::EngineState(EngineOptions options)
    : limits(options.limits),
      root(std::move(options.root)),
      log(std::move(options.log)),
      workers(options.threads),
      host(make_host(*this, workers.size())),
      plugins(plugin_search_path(options.plugin_folders, options.default_plugin_folders), options.app_plugins,
              log),
      bitmaps(host, limits),
      fonts(*this, std::move(options.fonts)) {}

}  // namespace detail

Result<Engine> Engine::create(EngineOptions options) {
  constexpr unsigned most_threads = 1024;
  if (options.threads > most_threads)
    return failure(ErrorCode::invalid_argument, fmt::format("{} threads were asked for, and the most is {}",
                                                            options.threads, most_threads));
  if (!options.root.empty()) {
    std::error_code error;
    std::filesystem::path root = std::filesystem::canonical(options.root, error);
    if (error || !std::filesystem::is_directory(root, error))
      return failure(ErrorCode::not_found, fmt::format("the root {} is not a folder", options.root.string()));
    options.root = std::move(root);
  }
  return Engine(std::make_shared<detail::EngineState>(std::move(options)));
}

const Limits& Engine::limits() const {
  return state_->limits;
}

unsigned Engine::threads() const {
  return state_->workers.size();
}

PluginReport Engine::plugins(bool load) const {
  return state_->plugins.report(load);
}

Result<Bytes> Engine::read_resource(const std::filesystem::path& path, Limits::Member limit) const {
  return detail::read_confined(path, state_->root, state_->limits, limit);
}

void Engine::log(LogLevel level, std::string_view category, std::string_view message) const {
  state_->log.write(level, category, message);
}

}  // namespace smalti
