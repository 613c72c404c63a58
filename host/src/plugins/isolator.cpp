#include "plugins/isolator.hpp"

#include "base/os/paths.hpp"
#include "plugins/discovery.hpp"
#include "plugins/status.hpp"

#include <fmt/format.h>
#include <smalti/sdk/color_converter.h>
#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/parser.h>

namespace smalti::detail {
namespace {

constexpr const char* worker_name = "smalti-worker";

bool can_be_isolated(const Plugin& plugin) {
  return plugin.offers(SMALTI_INTERFACE_IMAGE_DECODER) || plugin.offers(SMALTI_INTERFACE_COLOR_CONVERTER) ||
         plugin.offers(SMALTI_INTERFACE_PARSER);
}

template <class Call>
Result<> catch_failure(const Call& call) {
  return call_plugin([&](smalti_error* error) { return sdk::guard(error, call); });
}

}  // namespace

Isolator::Isolator(Isolation policy, const PluginRegistry& plugins, const smalti_host& host, Logger& log)
    : policy_(policy), plugins_(plugins), host_(host), folders_(plugins.folders()) {
  // The one beside the host library comes first, because it is from the same build.
  if (const std::filesystem::path stock = stock_plugin_folder(); !stock.empty()) {
    std::erase(folders_, stock);
    folders_.insert(folders_.begin(), stock);
  }
  const auto found =
      std::ranges::find_if(folders_, [](const auto& folder) { return is_file(folder / worker_name); });
  if (found != folders_.end()) program_ = *found / worker_name;

  for (const auto& plugin : plugins.all()) {
    if (!can_be_isolated(*plugin)) continue;
    const PluginManifest& manifest = plugin->manifest();
    if (!plugin->file().empty())
      pools_.emplace(plugin.get(), make_pool(plugin->file(), manifest.id));
    else if (policy == Isolation::all || (policy == Isolation::requested && manifest.isolate))
      log.warn("plugins",
               fmt::format("the app's plugin '{}' is not a file, so it cannot be isolated", manifest.id));
  }
}

std::unique_ptr<ProcessPool> Isolator::make_pool(const std::filesystem::path& plugin,
                                                 const std::string& id) const {
  std::string absence;
  if (program_.empty()) {
    absence = fmt::format("the program {} is in no plugin folder", worker_name);
    if (!folders_.empty()) absence += fmt::format(", such as {}", folders_.front().string());
  }
  // An app may decode on more threads than the engine has.
  const unsigned max_idle = std::max(host_.worker_count, 4U);
  return std::make_unique<ProcessPool>(WorkerSettings{program_, plugin, id}, max_idle, std::move(absence));
}

bool Isolator::isolates(const Plugin& plugin) const {
  return pool_of(plugin) != nullptr &&
         (policy_ == Isolation::all || (policy_ == Isolation::requested && plugin.manifest().isolate));
}

ProcessPool* Isolator::pool_of(const Plugin& plugin) const {
  const auto found = pools_.find(&plugin);
  return found == pools_.end() ? nullptr : found->second.get();
}

Result<> Isolator::run(Plugin& plugin, const std::function<void()>& call) {
  return catch_failure([&] {
    try {
      call();
      plugin.note_load_in_worker({});
    } catch (const PluginLoadFailure& cause) {
      plugin.note_load_in_worker(failure(ErrorCode::plugin_failure, cause.what()));
      throw;
    }
  });
}

PluginReport Isolator::report(bool load) const {
  PluginReport report{.folders = plugins_.folders()};
  for (const auto& plugin : plugins_.all()) {
    const bool isolated = isolates(*plugin);
    // A plugin's failure shows in its state, and the worker program's in `sandbox`.
    if (load)
      static_cast<void>(isolated ? run(*plugin, [&] { pool_of(*plugin)->acquire(host_); }) : plugin->load());
    report.plugins.push_back(plugin->info());
    report.plugins.back().isolated = isolated;
  }
  return report;
}

Result<Sandbox> Isolator::sandbox() const {
  protocol::Hello hello{};
  SMALTI_TRY(catch_failure([&] { hello = make_pool({}, "empty")->acquire(host_)->protections(); }));
  return Sandbox{program_, hello.no_new_privs != 0, hello.landlock != 0, hello.seccomp != 0};
}

}  // namespace smalti::detail
