#include "plugins/runtime.hpp"

#include "base/deadline.hpp"

namespace smalti::detail {
namespace {

Runtime& runtime_of(void* self) {
  return *static_cast<Runtime*>(self);
}

std::vector<const char*> c_strings(const std::vector<std::string>& strings) {
  std::vector<const char*> pointers(strings.size());
  std::ranges::transform(strings, pointers.begin(), &std::string::c_str);
  return pointers;
}

smalti_host make_host(Runtime& runtime, unsigned threads) {
  return {
      .struct_size = sizeof(smalti_host),
      .worker_count = threads,
      .self = &runtime,
      .log =
          [](void* self, smalti_log_level level, const char* message) {
            const auto known = std::clamp<smalti_log_level>(level, SMALTI_LOG_DEBUG, SMALTI_LOG_ERROR);
            runtime_of(self).log.write(static_cast<LogLevel>(known), "plugin", message ? message : "");
          },
      .parallel_for =
          [](void* self, std::uint32_t count, smalti_task task, void* context) {
            if (!Deadline::is_active()) return runtime_of(self).workers.run(count, task, context);
            TaskWithDeadline limited(task, context);
            runtime_of(self).workers.run(count, TaskWithDeadline::run, &limited);
          },
      .limit = [](void* self, const char* name,
                  std::uint64_t fallback) { return runtime_of(self).limits.get(name).value_or(fallback); },
      .app_data = [](void* self,
                     const char* plugin_id) { return runtime_of(self).plugins.app_data(plugin_id); },
      .deadline = [](void* /*self*/) -> smalti_deadline_state {
        if (!Deadline::is_active()) return SMALTI_DEADLINE_NONE;
        return Deadline::check() ? SMALTI_DEADLINE_PENDING : SMALTI_DEADLINE_EXPIRED;
      },
      .font_folders = runtime.font_folders.data(),
      .font_folder_count = static_cast<std::uint32_t>(runtime.font_folders.size()),
      .system_fonts = runtime.fonts.system,
  };
}

}  // namespace

Runtime::Runtime(const Limits& engine_limits, LogOptions log_options, unsigned threads,
                 std::vector<std::filesystem::path> plugin_folders, const std::vector<AppPlugin>& app_plugins,
                 Isolation isolation, FontLocations font_locations)
    : limits(engine_limits),
      log(std::move(log_options)),
      workers(threads),
      fonts(std::move(font_locations)),
      font_folders(c_strings(fonts.folders)),
      host(make_host(*this, workers.size())),
      plugins(std::move(plugin_folders), app_plugins, log),
      isolator(isolation, plugins, host, log) {}

}  // namespace smalti::detail
