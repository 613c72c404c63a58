// Lets a plugin write its font loader as a class.
#pragma once

#include <smalti/sdk/font_loader.h>
#include <smalti/sdk/font.hpp>
#include <smalti/sdk/plugin.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace smalti::sdk {

/// Each function has the contract of its namesake in font_loader.h, and fails by throwing. The strings of
/// the faces that it returns must last until the loader is next called, and their `struct_size` is filled in
/// for you. A derived class is constructed from `(const smalti_host&, const smalti_font_loader_options&)`.
class FontLoader {
 public:
  using Faces = std::vector<smalti_face>;

  FontLoader() = default;
  FontLoader(const FontLoader&) = delete;
  FontLoader& operator=(const FontLoader&) = delete;
  virtual ~FontLoader() = default;

  virtual Faces add(const smalti_font_file& file) {
    throw Failure(SMALTI_ERROR_UNSUPPORTED,
                  std::string(file.name) + ": this loader takes no fonts from memory");
  }
  virtual Faces find_family(std::string_view family) = 0;
  virtual Faces find_fallback(const smalti_fallback_query& query) = 0;
  virtual std::unique_ptr<Font> open(uint64_t face, const smalti_font_options& options) = 0;
};

/// Compares as CSS does, ignoring the case of ASCII letters.
inline bool same_family(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  if (a.size() != b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (lower(a[i]) != lower(b[i])) return false;
  }
  return true;
}

/// Whether it is a CSS generic family, such as `serif`.
inline bool is_generic_family(std::string_view family) {
  for (const char* name :
       {"serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui", "emoji", "math"}) {
    if (same_family(name, family)) return true;
  }
  return false;
}

namespace detail {

template <class Find>
smalti_status send_faces(void* loader, smalti_face_receiver receive, void* context, smalti_error* error,
                         Find find) {
  return guard(error, [&] {
    for (smalti_face face : find(*static_cast<FontLoader*>(loader))) {
      face.struct_size = sizeof face;
      receive(context, &face);
    }
  });
}

}  // namespace detail

/// For SMALTI_PLUGIN.
template <class Loader>
Interface font_loader() {
  static constexpr smalti_font_loader table{
      sizeof(smalti_font_loader),
      [](const smalti_host* host, const smalti_font_loader_options* options, void** loader,
         smalti_error* error) {
        return guard(error, [&] { *loader = static_cast<FontLoader*>(new Loader(*host, *options)); });
      },
      [](void* loader) { delete static_cast<FontLoader*>(loader); },
      [](void* loader, const smalti_font_file* file, smalti_face_receiver receive, void* context,
         smalti_error* error) {
        return detail::send_faces(loader, receive, context, error,
                                  [&](FontLoader& it) { return it.add(*file); });
      },
      [](void* loader, const char* family, smalti_face_receiver receive, void* context, smalti_error* error) {
        return detail::send_faces(loader, receive, context, error,
                                  [&](FontLoader& it) { return it.find_family(family); });
      },
      [](void* loader, const smalti_fallback_query* query, smalti_face_receiver receive, void* context,
         smalti_error* error) {
        return detail::send_faces(loader, receive, context, error,
                                  [&](FontLoader& it) { return it.find_fallback(*query); });
      },
      [](void* loader, uint64_t face, const smalti_font_options* options, const smalti_font** font,
         smalti_error* error) {
        return guard(error,
                     [&] { *font = Font::release(static_cast<FontLoader*>(loader)->open(face, *options)); });
      }};
  return {SMALTI_INTERFACE_FONT_LOADER, &table};
}

}  // namespace smalti::sdk
