#include "common/unused_alpha.hpp"
#include "common/writer.hpp"
#include "tga/format.hpp"

#include <smalti/sdk/host.hpp>

#include <optional>

namespace smalti::codecs {
namespace {

struct Header {
  static constexpr size_t size = 18;
  uint32_t id_length, has_map, type, map_first, map_length, map_bits, width, height, bits, descriptor;

  static Header read(Bytes file) {
    const Bytes bytes = Cursor(file).take(size);
    const auto word = [bytes](size_t offset) { return little_endian(bytes.subspan(offset, 2)); };
    return {bytes[0], bytes[1], bytes[2], word(3),   word(5),
            bytes[7], word(12), word(14), bytes[16], bytes[17]};
  }

  uint32_t kind() const { return type & ~tga::run_length; }
  /// Bits per colour, whether in the colour map or in the pixels.
  uint32_t color_bits() const { return kind() == tga::color_mapped ? map_bits : bits; }

  bool plausible() const {
    const auto is_color = [](uint32_t depth) {
      return depth == 15 || depth == 16 || depth == 24 || depth == 32;
    };
    const bool small = bits == 8 || bits == 16;
    if (has_map > 1 || width == 0 || height == 0 || (descriptor & tga::interleaving) != 0) return false;
    if (kind() == tga::color_mapped) return has_map && map_length > 0 && is_color(map_bits) && small;
    return kind() == tga::true_color ? is_color(bits) : kind() == tga::grey && small;
  }
};

/// What the extension area of a version 2 file says that alpha means.
std::optional<uint8_t> attributes_type(Bytes file) {
  constexpr size_t footer_size = 26, type_offset = 494;
  if (file.size() < footer_size || !as_text(file).ends_with(tga::footer_signature)) return std::nullopt;
  const size_t area = little_endian(file.last(footer_size).first(4));
  if (area == 0 || area + type_offset >= file.size()) return std::nullopt;
  return file[area + type_offset];
}

class TgaReader {
 public:
  static bool recognizes(Bytes file) { return file.size() >= Header::size && Header::read(file).plausible(); }

  TgaReader(const smalti_host& host, Bytes file)
      : host_(host),
        header_(Header::read(file)),
        attributes_(attributes_type(file)),
        input_(file, Header::size + header_.id_length) {
    if (!header_.plausible()) sdk::throw_corrupt("its header makes no sense");
    if (header_.has_map) map_ = input_.take(header_.map_length * ((header_.map_bits + 7) / 8));
  }

  void describe(smalti_image_info& info) const {
    constexpr uint8_t premultiplied_alpha = 4;
    info.width = header_.width;
    info.height = header_.height;
    info.format = sdk::integer_format((header_.kind() == tga::grey ? 1 : 3) + has_alpha(), false);
    info.premultiplied = attributes_ == premultiplied_alpha;
  }

  void read_frame(const smalti_pixels& into) {
    const size_t channels = sdk::channel_count(into.format);
    for (uint32_t y = 0; y < into.height; ++y) {
      sdk::poll_deadline(host_);
      uint8_t* row = sdk::row(into, header_.descriptor & tga::top_to_bottom ? y : into.height - 1 - y);
      for (size_t x = 0; x < into.width; ++x)
        expand(next_color(),
               row + (header_.descriptor & tga::right_to_left ? into.width - 1 - x : x) * channels, channels);
    }
    if (channels == 4 && !counts_alpha_bits()) drop_unused_alpha(into);
  }

 private:
  bool counts_alpha_bits() const { return (header_.descriptor & tga::alpha_bits) != 0; }

  bool has_alpha() const {
    constexpr uint8_t ignored = 1, undefined = 2, straight_alpha = 3;
    if (header_.kind() == tga::grey) return header_.bits == 16;
    if (attributes_ == ignored || attributes_ == undefined) return false;
    // Many writers of 32-bit files leave the alpha bit count at 0; the spare bit of a 16-bit pixel is seldom
    // alpha.
    if (header_.color_bits() == 16) return attributes_ >= straight_alpha && counts_alpha_bits();
    return header_.color_bits() == 32;
  }

  /// Packets may run on from one row to the next.
  Bytes next_pixel() {
    const size_t size = (header_.bits + 7) / 8;
    if ((header_.type & tga::run_length) == 0) return input_.take(size);
    if (packet_left_ == 0) {
      const uint8_t packet = input_.byte();
      packet_left_ = packet % tga::max_packet + 1;
      repeated_ = packet & tga::repeats ? input_.take(size) : Bytes();
    }
    --packet_left_;
    return repeated_.empty() ? input_.take(size) : repeated_;
  }

  Bytes next_color() {
    const Bytes pixel = next_pixel();
    if (header_.kind() != tga::color_mapped) return pixel;
    const size_t size = (header_.map_bits + 7) / 8, index = little_endian(pixel) - header_.map_first;
    if (index >= header_.map_length) sdk::throw_corrupt("a pixel names a colour that the palette lacks");
    return map_.subspan(index * size, size);
  }

  static void expand(Bytes color, uint8_t* out, size_t channels) {
    if (channels <= 2) {
      std::ranges::copy(color, out);
    } else if (color.size() == 2) {
      const uint32_t packed = little_endian(color);
      for (int c = 0; c < 3; ++c)
        out[c] = static_cast<uint8_t>(rescale(packed >> (10 - 5 * c) & 31, 31, 255));
      if (channels == 4) out[3] = packed & 0x8000 ? 255 : 0;
    } else {
      std::ranges::reverse_copy(color.first(3), out);
      if (channels == 4) out[3] = color[3];
    }
  }

  const smalti_host& host_;
  Header header_;
  std::optional<uint8_t> attributes_;
  Cursor input_;
  Bytes map_, repeated_;
  uint32_t packet_left_ = 0;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::TgaReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
