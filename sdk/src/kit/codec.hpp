// Drives a decoder and an encoder as the host does, and holds each call to its contract.
#pragma once

#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/image_encoder.h>

#include "common_checks.hpp"
#include "picture.hpp"

namespace smalti::kit {

struct Decoded {
  /// Of the first call that failed.
  Answer answer;
  /// Its pointers no longer hold.
  smalti_image_info info{};
  /// The first few that could be read.
  std::vector<Picture> frames;
  /// How much the heap grew while the file was opened.
  std::size_t held_by_open = 0;
};

class Decoder {
 public:
  struct Options {
    /// What the pixels hold before the decoder writes them.
    uint8_t filling = 0x11;
    /// A picture with more is only opened.
    uint64_t max_pixels = 1 << 26;
  };

  explicit Decoder(Subject& subject);

  /// Whether the host would offer it the file.
  bool claims(ByteView file) const;
  Decoded decode(const TestHost& host, ByteView file, Options options) const;
  /// Fails the check unless there is a frame.
  Decoded must_decode(const TestHost& host, ByteView file, uint8_t filling = 0x11) const;

 private:
  const smalti_image_decoder& table_;
  const sdk::Manifest& manifest_;
};

/// An encoder, for one extension and one of the pixel formats that it takes.
struct Encoder {
  const smalti_image_encoder* table;
  std::string extension;
  smalti_pixel_format format;

  /// Every such pair; none if the plugin has no encoder.
  static std::vector<Encoder> all_of(Subject& subject);

  std::string title() const { return text(".", extension, " from ", format_names[format]); }
  Answer encode(const TestHost& host, const Picture& picture, FileSink& sink, uint32_t quality = 0) const;
  Bytes must_encode(const TestHost& host, const Picture& picture, uint32_t quality = 0) const;
};

/// Squares of pure colours, some of them transparent, which even a lossy format keeps at their centres.
Picture blocks(uint32_t width, uint32_t height, smalti_pixel_format format);
inline constexpr uint32_t block_side = 16;

}  // namespace smalti::kit
