// Lets a backend be a class:
//
//     class MyBackend {
//      public:
//       MyBackend(const smalti_host& host, const smalti_backend_options& options);
//       void draw(const smalti_frame& frame, const smalti_target& target);
//       template <class Report> void counters(Report report) const;  // Optional: report("name", value).
//       const void* extension(std::string_view id);                  // Optional.
//     };
//     SMALTI_PLUGIN(smalti::sdk::backend<MyBackend>())
//
// The constructor and `draw` fail by throwing.
#pragma once

#include <smalti/sdk/backend.h>
#include <smalti/sdk/plugin.hpp>

#include <string_view>

namespace smalti::sdk {

template <class Backend>
Interface backend() {
  static constexpr smalti_backend table{
      .struct_size = sizeof(smalti_backend),
      .create =
          [](const smalti_host* host, const smalti_backend_options* options, void** instance,
             smalti_error* error) { return guard(error, [&] { *instance = new Backend(*host, *options); }); },
      .destroy = [](void* instance) { delete static_cast<Backend*>(instance); },
      .draw =
          [](void* instance, const smalti_frame* frame, const smalti_target* target, smalti_error* error) {
            return guard(error, [&] { static_cast<Backend*>(instance)->draw(*frame, *target); });
          },
      .counters =
          [](void* instance, smalti_counter_receiver receive, void* context) {
            [[maybe_unused]] const auto report = [=](const char* name, uint64_t value) {
              receive(context, name, value);
            };
            [[maybe_unused]] const Backend& self = *static_cast<Backend*>(instance);
            // It cannot fail, so one that throws only ends its list early.
            [[maybe_unused]] smalti_error ignored;
            if constexpr (requires { self.counters(report); })
              guard(&ignored, [&] { self.counters(report); });
          },
      .get_extension = [](void* instance, [[maybe_unused]] const char* id) -> const void* {
        [[maybe_unused]] Backend& self = *static_cast<Backend*>(instance);
        if constexpr (requires { self.extension(id); }) return self.extension(id);
        return nullptr;
      }};
  return {SMALTI_INTERFACE_BACKEND, &table};
}

}  // namespace smalti::sdk
