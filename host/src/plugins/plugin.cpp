#include "plugins/plugin.hpp"

#include "base/ascii.hpp"
#include "base/os/paths.hpp"
#include "base/os/shared_library.hpp"
#include "plugins/manifest.hpp"

#include <fmt/format.h>

namespace smalti::detail {
namespace {

void lower_extensions(PluginManifest& manifest) {
  for (std::string& extension : manifest.extensions) extension = ascii_lower(extension);
}

}  // namespace

Plugin::Plugin(const std::filesystem::path& file, Logger& log) : log_(log), info_{.file = file} {
  if (!is_file(file))
    reject("it is not a regular file");
  else if (auto manifest = read_manifest(file))
    info_.manifest = std::move(*manifest);
  else
    reject(manifest.error().message);
  lower_extensions(info_.manifest);
}

Plugin::Plugin(const AppPlugin& plugin, Logger& log)
    : log_(log), info_{.manifest = plugin.manifest, .state = PluginState::loaded}, app_data_(plugin.data) {
  lower_extensions(info_.manifest);
  info_.manifest.interfaces.clear();
  for (const sdk::Interface& offered : plugin.tables) {
    info_.manifest.interfaces.emplace_back(offered.id ? offered.id : "");
    tables_.push_back(offered.table);
  }
  if (const auto valid = check_manifest(info_.manifest); !valid) {
    reject(valid.error().message);
    info_.manifest = {.id = plugin.manifest.id};
  }
}

bool Plugin::offers(std::string_view interface_id) const {
  return std::ranges::count(manifest().interfaces, interface_id) > 0;
}

bool Plugin::has_extension(std::string_view extension) const {
  return std::ranges::count(manifest().extensions, extension) > 0;
}

PluginInfo Plugin::info() const {
  const std::lock_guard lock(mutex_);
  return info_;
}

Result<> Plugin::load() {
  const std::lock_guard lock(mutex_);
  if (info_.state != PluginState::refused && tables_.empty()) {
    if (const auto loaded = load_tables(); loaded) {
      info_.state = PluginState::loaded;
      log_.debug("plugins", "loaded " + display_name());
    } else {
      reject(loaded.error().message);
    }
  }
  if (info_.state == PluginState::loaded) return {};
  return failure(ErrorCode::plugin_failure, fmt::format("{} was rejected: {}", display_name(), info_.reason));
}

void Plugin::note_load_in_worker(const Result<>& outcome) {
  const std::lock_guard lock(mutex_);
  if (info_.state != PluginState::available) return;
  if (outcome)
    info_.state = PluginState::loaded;
  else
    reject(outcome.error().message);
}

bool Plugin::is_rejected() const {
  const std::lock_guard lock(mutex_);
  return info_.state == PluginState::refused;
}

Result<> Plugin::load_tables() {
  const auto library = SharedLibrary::load(info_.file);
  if (!library)
    return failure(ErrorCode::plugin_failure, "it could not be loaded: " + library.error().message);
  const auto entry = library->find<decltype(smalti_plugin_entry)>(SMALTI_PLUGIN_ENTRY_NAME);
  if (!entry) return failure(ErrorCode::plugin_failure, "it does not export " SMALTI_PLUGIN_ENTRY_NAME);
  for (const std::string& interface_id : manifest().interfaces) {
    tables_.push_back(entry(interface_id.c_str()));
    if (!tables_.back())
      return failure(ErrorCode::plugin_failure,
                     fmt::format("its manifest offers '{}', but it has no such table", interface_id));
  }
  return {};
}

Result<const void*> Plugin::find_table(std::string_view interface_id, std::size_t min_size) {
  SMALTI_TRY(load());
  const auto& interfaces = manifest().interfaces;
  const auto found = std::ranges::find(interfaces, interface_id);
  const void* table = found == interfaces.end() ? nullptr : tables_[found - interfaces.begin()];
  if (!table)
    return failure(ErrorCode::plugin_failure,
                   fmt::format("{} has no '{}' table", display_name(), interface_id));
  if (const std::uint32_t size = *static_cast<const std::uint32_t*>(table); size < min_size)
    return failure(ErrorCode::plugin_failure, fmt::format("the '{}' table of {} has {} bytes, and needs {}",
                                                          interface_id, display_name(), size, min_size));
  return table;
}

void Plugin::reject(std::string reason) {
  info_.state = PluginState::refused;
  info_.reason = std::move(reason);
  log_.warn("plugins", fmt::format("{} was rejected: {}", display_name(), info_.reason));
}

std::string Plugin::display_name() const {
  return info_.file.empty() ? fmt::format("the app's plugin '{}'", manifest().id) : info_.file.string();
}

}  // namespace smalti::detail
