#pragma once

#include "isolation/process_pool.hpp"
#include "plugins/registry.hpp"

#include <map>

namespace smalti::detail {

/// Decides which of an engine's plugins run in worker processes, and owns those. [thread-safe]
class Isolator {
 public:
  /// It starts no process. The registry and the host must outlive it.
  Isolator(Isolation policy, const PluginRegistry& plugins, const smalti_host& host, Logger& log);

  /// Whether the plugin's decoder or parser runs in a worker.
  bool isolates(const Plugin& plugin) const;
  /// Null unless the plugin is a file with a decoder, a colour converter or a parser.
  ProcessPool* pool_of(const Plugin& plugin) const;

  /// Runs `call`, which uses the plugin's pool and throws. If a worker cannot load the plugin, it is
  /// rejected.
  static Result<> run(Plugin& plugin, const std::function<void()>& call);

  /// With `load`, each plugin is first loaded where it would run.
  PluginReport report(bool load) const;
  /// Starts a worker with no plugin, to ask it.
  Result<Sandbox> sandbox() const;

 private:
  std::unique_ptr<ProcessPool> make_pool(const std::filesystem::path& plugin, const std::string& id) const;

  const Isolation policy_;
  const PluginRegistry& plugins_;
  const smalti_host& host_;
  /// Where the program is looked for, and where it was found, if anywhere.
  std::vector<std::filesystem::path> folders_;
  std::filesystem::path program_;
  std::map<const Plugin*, std::unique_ptr<ProcessPool>> pools_;
};

}  // namespace smalti::detail
