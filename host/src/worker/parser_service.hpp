#pragma once

#include "worker/host_link.hpp"
#include "worker/hosted_plugin.hpp"

namespace smalti::detail {

/// Serves protocol::parse, and returns the reply. Failures are thrown as an sdk::Failure.
protocol::Payload serve_parse(const HostLink& link, PluginEntry entry);

}  // namespace smalti::detail
