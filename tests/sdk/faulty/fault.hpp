// A plugin that passes each call on to a working one, but for the one fault that SMALTI_TEST_FAULT names.
#pragma once

#include <dlfcn.h>
#include <fcntl.h>
#include <smalti/sdk/host.h>
#include <smalti/sdk/status.h>
#include <unistd.h>
#include <smalti/sdk/plugin.hpp>

#include <atomic>
#include <cstdlib>
#include <string_view>

namespace faulty {

inline bool has(std::string_view fault) {
  const char* chosen = std::getenv("SMALTI_TEST_FAULT");
  return chosen != nullptr && fault == chosen;
}

template <class Table>
const Table& working_table(const char* file, const char* interface_id) {
  const auto entry = reinterpret_cast<decltype(&smalti_plugin_entry)>(
      dlsym(dlopen(file, RTLD_NOW | RTLD_LOCAL), SMALTI_PLUGIN_ENTRY_NAME));
  return *static_cast<const Table*>(entry(interface_id));
}

inline bool is_on_main_thread() {
  return gettid() == getpid();
}

/// The faults that any interface can have, at the start of its work.
inline smalti_status begin(const smalti_host* host, smalti_error* error) {
  static std::atomic<void*> lost;
  if (has("crashes")) std::abort();
  if (has("exits")) _exit(0);
  while (has("hangs")) pause();
  if (has("leaks")) lost = std::malloc(5000);
  if (has("leaks-files") && open("/dev/null", O_RDONLY) < 0) std::abort();
  if (has("fails-in-silence")) return SMALTI_ERROR_IO;
  if (has("needs-main-thread") && !is_on_main_thread())
    return smalti_fail(error, SMALTI_ERROR_INTERNAL, "wrong thread");
  if (has("needs-exact-size") && host->struct_size != sizeof *host)
    return smalti_fail(error, SMALTI_ERROR_UNSUPPORTED, "wrong host");
  return SMALTI_OK;
}

smalti::sdk::Interface decoder(), encoder(), converter(), font_loader(), backend();

}  // namespace faulty
