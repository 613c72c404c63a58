// Lets a backend be a class:
//
//     class MyBackend {
//      public:
//       MyBackend(const smalti_host& host, const smalti_backend_options& options);
//       void draw(const smalti_frame& frame, const smalti_target& target);
//       template <class Report> void counters(Report report) const;  // Optional: report("name", value).
//       const void* extension(std::string_view id);                  // Optional.
//       static constexpr smalti_backend_features known_features = 0; // Optional.
//     };
//     SMALTI_PLUGIN(smalti::sdk::backend<MyBackend>())
//
// The constructor and `draw` fail by throwing. To offer partial frames, return `partial_frames<MyBackend>()`
// from `extension`.
#pragma once

#include <smalti/sdk/backend.h>
#include <smalti/sdk/partial_frames.h>
#include <smalti/sdk/plugin.hpp>

#include <cstring>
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
      },
      .known_features = []() -> smalti_backend_features {
        if constexpr (requires { Backend::known_features; }) return Backend::known_features;
        return 0;
      }()};
  return {SMALTI_INTERFACE_BACKEND, &table};
}

/// The table of partial_frames.h, for a backend with these members. One that throws counts as false.
///
///     bool accepts_partial_frame(const smalti_frame& frame, const smalti_target& target);
///     bool pin_surface(uint64_t key);
template <class Backend>
const smalti_partial_frames* partial_frames() {
  static constexpr auto ask = [](const auto& question) -> uint32_t {
    bool answer = false;
    smalti_error ignored;
    guard(&ignored, [&] { answer = question(); });
    return answer ? 1 : 0;
  };
  static constexpr smalti_partial_frames table{
      .struct_size = sizeof(smalti_partial_frames),
      .reserved = 0,
      .accepts =
          [](void* instance, const smalti_frame* frame, const smalti_target* target) {
            return ask(
                [&] { return static_cast<Backend*>(instance)->accepts_partial_frame(*frame, *target); });
          },
      .pin_surface =
          [](void* instance, uint64_t key) {
            return ask([&] { return static_cast<Backend*>(instance)->pin_surface(key); });
          }};
  return &table;
}

/// Performs a frame's scroll blit in a target that has `pixels`.
inline void scroll_blit(const smalti_target& target, const smalti_move& move) {
  const auto& [to, offset] = move;
  if (to.right <= to.left) return;
  const auto pixel = [&target](ptrdiff_t x, ptrdiff_t y) {
    return target.pixels + y * target.stride + 4 * x;
  };
  for (int32_t i = 0; i < to.bottom - to.top; ++i) {
    // Against the direction of the move, so that each row is read before it is overwritten.
    const int32_t y = offset.y > 0 ? to.bottom - 1 - i : to.top + i;
    std::memmove(pixel(to.left, y), pixel(to.left - offset.x, y - offset.y),
                 4 * static_cast<size_t>(to.right - to.left));
  }
}

}  // namespace smalti::sdk
