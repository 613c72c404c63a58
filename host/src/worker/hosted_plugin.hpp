#pragma once

#include "contract/sizes.hpp"

#include <smalti/sdk/plugin.h>
#include <smalti/sdk/guard.hpp>

namespace smalti::detail {

using PluginEntry = decltype(&smalti_plugin_entry);

inline void require_of_plugin(bool holds, const std::string& otherwise) {
  if (!holds) throw sdk::Failure(SMALTI_ERROR_INTERNAL, otherwise);
}

/// A copy of one of the plugin's tables, at this build's size.
template <class Table>
Table table_of(PluginEntry entry, const char* interface_id) {
  const auto* found = static_cast<const Table*>(entry(interface_id));
  require_of_plugin(sdk::is_long_enough(found),
                    std::string("the plugin has no whole '") + interface_id + "' table");
  return sdk::resized(found);
}

/// Runs `call`, which takes a smalti_error* and returns a status.
template <class Call>
void throw_on_failure(const Call& call) {
  smalti_error error{};
  if (const smalti_status status = call(&error); status != SMALTI_OK)
    throw sdk::Failure(status, {error.message, strnlen(error.message, sizeof error.message)});
}

}  // namespace smalti::detail
