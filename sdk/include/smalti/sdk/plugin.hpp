// Declares a plugin's tables from C++.
#pragma once

#include <smalti/sdk/plugin.h>
#include <smalti/sdk/guard.hpp>

#include <cstring>
#include <initializer_list>

namespace smalti::sdk {

/// A table with static lifetime, under its interface's id.
struct Interface {
  const char* id;
  const void* table;
};

inline const void* find_table(std::initializer_list<Interface> interfaces, const char* id) noexcept {
  for (const Interface& offered : interfaces)
    if (std::strcmp(offered.id, id) == 0) return offered.table;
  return nullptr;
}

}  // namespace smalti::sdk

/// Defines the entry point, at file scope, from one Interface or more:
///
///     SMALTI_PLUGIN(smalti::sdk::image_decoder<Reader>(), {SMALTI_INTERFACE_BACKEND, &backend_table})
#define SMALTI_PLUGIN(...)                                               \
  extern "C" const void* smalti_plugin_entry(const char* interface_id) { \
    return ::smalti::sdk::find_table({__VA_ARGS__}, interface_id);       \
  }
