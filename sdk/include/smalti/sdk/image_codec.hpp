// Makes an image decoder's and an image encoder's table from classes, which fail by throwing.
#pragma once

#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/image_encoder.h>
#include <smalti/sdk/pixels.hpp>
#include <smalti/sdk/plugin.hpp>

#include <memory>
#include <string_view>

namespace smalti::sdk {

[[noreturn]] inline void throw_corrupt(const std::string& cause) {
  throw Failure(SMALTI_ERROR_CORRUPT_DATA, cause);
}
[[noreturn]] inline void throw_cut_short() {
  throw_corrupt("the file is cut short");
}
[[noreturn]] inline void throw_unsupported(const std::string& cause) {
  throw Failure(SMALTI_ERROR_UNSUPPORTED, cause);
}

/// Appends to the file that is being encoded.
inline void write(const smalti_encode_request& request, Bytes bytes) {
  const smalti_status status = request.write(request.sink, {bytes.data(), bytes.size()});
  if (status != SMALTI_OK) throw Failure(status, "the encoded file could not be stored");
}

/// For a format that cannot hold a picture wider or taller than `longest`.
inline void require_sides_within(const smalti_pixels& pixels, uint32_t longest) {
  if (pixels.width > longest || pixels.height > longest)
    throw Failure(SMALTI_ERROR_BAD_DIMENSIONS,
                  "the format holds at most " + std::to_string(longest) + " pixels a side");
}

/// A Reader has these members, whose contracts are in image_decoder.h:
///
///     Reader(const smalti_host&, Bytes file);
///     void describe(smalti_image_info&);
///     void read_frame(const smalti_pixels&);   // an animation's returns its delay in milliseconds
///     void rasterize(const smalti_rect&, const smalti_pixels&);   // instead, if it is scalable
///     void rasterize_viewport(float, float, const smalti_rect&, const smalti_pixels&);   // optional
///     static bool recognizes(Bytes file);      // if the format has no signature
template <class Reader>
Interface image_decoder() {
  static constexpr smalti_image_decoder table = [] {
    smalti_image_decoder made{};
    made.struct_size = sizeof made;
    made.open = [](const smalti_host* host, smalti_bytes file, void** reader, smalti_image_info* info,
                   smalti_error* error) {
      return guard(error, [&] {
        auto opened = std::make_unique<Reader>(*host, Bytes(file.data, file.size));
        opened->describe(*info);
        *reader = opened.release();
      });
    };
    made.close = [](void* reader) { delete static_cast<Reader*>(reader); };
    if constexpr (requires { &Reader::recognizes; })
      made.recognizes = [](smalti_bytes file) -> uint32_t {
        smalti_error ignored;
        bool recognized = false;
        guard(&ignored, [&] { recognized = Reader::recognizes(Bytes(file.data, file.size)); });
        return recognized;
      };
    if constexpr (requires { &Reader::rasterize_viewport; })
      made.rasterize_viewport = [](void* reader, float width, float height, const smalti_rect* source,
                                   const smalti_pixels* into, smalti_error* error) {
        return guard(
            error, [&] { static_cast<Reader*>(reader)->rasterize_viewport(width, height, *source, *into); });
      };
    if constexpr (requires { &Reader::rasterize; })
      made.rasterize = [](void* reader, const smalti_rect* source, const smalti_pixels* into,
                          smalti_error* error) {
        return guard(error, [&] { static_cast<Reader*>(reader)->rasterize(*source, *into); });
      };
    else
      made.read_frame = [](void* reader, const smalti_pixels* into, uint32_t* delay_ms, smalti_error* error) {
        return guard(error, [&] {
          Reader& self = *static_cast<Reader*>(reader);
          if constexpr (std::is_void_v<decltype(self.read_frame(*into))>)
            self.read_frame(*into);
          else
            *delay_ms = self.read_frame(*into);
        });
      };
    return made;
  }();
  return {SMALTI_INTERFACE_IMAGE_DECODER, &table};
}

/// A Writer has these members, whose contracts are in image_encoder.h:
///
///     static uint32_t formats(std::string_view extension) noexcept;
///     static void encode(const smalti_host&, const smalti_encode_request&);
template <class Writer>
Interface image_encoder() {
  static constexpr smalti_image_encoder table{
      sizeof(smalti_image_encoder), [](const char* extension) { return Writer::formats(extension); },
      [](const smalti_host* host, const smalti_encode_request* request, smalti_error* error) {
        return guard(error, [&] { Writer::encode(*host, *request); });
      }};
  return {SMALTI_INTERFACE_IMAGE_ENCODER, &table};
}

}  // namespace smalti::sdk
