#pragma once

#include <smalti/sdk/host.h>

namespace smalti::kit {

/// A struct that starts with its size, and room for the members that a later version may add.
template <class Struct>
struct Sized {
  Struct known;
  char unknown[32] = {};
};

/// A mock host. [thread-safe]
class TestHost {
 public:
  struct Traits {
    uint32_t workers = 1;
    /// Every struct that it passes is longer than today's.
    bool newer = false;
    /// Every cache has a budget of 0.
    bool no_caches = false;
  };

  TestHost() : TestHost(Traits{}) {}
  explicit TestHost(Traits traits);
  TestHost(const TestHost&) = delete;
  TestHost& operator=(const TestHost&) = delete;

  const smalti_host* table() const { return &table_.known; }

  /// Fills in `struct_size`.
  template <class Struct>
  Sized<Struct> sized(Struct value) const {
    value.struct_size = traits_.newer ? sizeof(Sized<Struct>) : sizeof value;
    return {value};
  }

 private:
  Traits traits_;
  Sized<smalti_host> table_;
};

}  // namespace smalti::kit
