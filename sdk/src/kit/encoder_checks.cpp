#include <random>

#include "codec.hpp"

namespace smalti::kit {
namespace {

Decoder own_decoder(Subject& subject) {
  if (!subject.offers(SMALTI_INTERFACE_IMAGE_DECODER))
    skip("the plugin has no decoder to read its files back");
  return Decoder(subject);
}

/// Compares one pixel in every square of `step`. The colour of a transparent one does not count.
void require_similar(const Picture& found, const Picture& given, uint32_t step, int tolerance) {
  require(found.width() == given.width() && found.height() == given.height(), "it comes back as ",
          found.width(), "x", found.height(), ", and was ", given.width(), "x", given.height());
  for (uint32_t y = (std::min(step, given.height()) - 1) / 2; y < given.height(); y += step) {
    for (uint32_t x = (std::min(step, given.width()) - 1) / 2; x < given.width(); x += step) {
      const Rgba color = found.at(x, y), expected = given.at(x, y);
      if (expected[3] != 0 || color[3] != 0) require_pixel(x, y, color, expected, tolerance);
    }
  }
}

/// What a lossy format may do to the middle of a square of one colour.
constexpr int lossy_tolerance = 24;

void check_encoding(Subject& subject) {
  for (const Encoder& encoder : Encoder::all_of(subject)) {
    for (const uint32_t quality : {0, 1, 100}) {
      subject.doing(text(encoder.title(), " at quality ", quality));
      encoder.must_encode(TestHost(), blocks(1, 1, encoder.format), quality);
      encoder.must_encode(TestHost(), blocks(35, 18, encoder.format), quality);
    }
  }
}

void check_round_trip(Subject& subject) {
  const Decoder decoder = own_decoder(subject);
  const TestHost host;
  for (const Encoder& encoder : Encoder::all_of(subject)) {
    subject.doing(encoder.title());
    const Picture given = blocks(3 * block_side + 1, 3 * block_side - 1, encoder.format);
    require_similar(decoder.must_decode(host, encoder.must_encode(host, given)).frames[0], given, block_side,
                    lossy_tolerance);
  }
}

/// Runs, small steps and jumps, which between them reach most of a compressor's cases.
Picture noise(smalti_pixel_format format) {
  std::minstd_rand random;
  Rgba color{0, 0, 0, 255};
  return Picture::of(131, 9, format, [&](uint32_t, uint32_t y) {
    constexpr int reaches[] = {1, 2, 16, 256};
    const int reach = y == 0 ? 1 : reaches[random() % 4];
    for (int channel = 0; channel < (reach == 256 && random() % 2 == 0 ? 4 : 3); ++channel)
      color[channel] = (color[channel] + static_cast<int>(random() % reach) - reach / 2) & 255;
    return color;
  });
}

void check_lossless(Subject& subject) {
  if (subject.lossless.empty()) skip("no extension is said to be lossless; name one with --lossless");
  for (const std::string& extension : subject.lossless)
    require(std::ranges::count(subject.manifest().extensions, extension) > 0,
            "the manifest has no extension '", extension, "'");
  const Decoder decoder = own_decoder(subject);
  const TestHost host;
  for (const Encoder& encoder : Encoder::all_of(subject)) {
    if (std::ranges::count(subject.lossless, encoder.extension) == 0) continue;
    subject.doing(encoder.title());
    Picture given = noise(encoder.format);
    given.make_sample_bytes_differ();
    require_similar(decoder.must_decode(host, encoder.must_encode(host, given)).frames[0], given, 1, 0);
  }
}

void check_write_failure(Subject& subject) {
  for (const Encoder& encoder : Encoder::all_of(subject)) {
    subject.doing(encoder.title());
    require_stop_on_failure(
        [&](FileSink& sink) { return encoder.encode(TestHost(), noise(encoder.format), sink); });
  }
}

/// A picture that is too long for the format is refused, and not cut to fit.
void check_encoder_limits(Subject& subject) {
  constexpr uint32_t beyond_16_bits = 70000;
  const TestHost host;
  const Encoder encoder = Encoder::all_of(subject).at(0);
  for (const Picture& given :
       {blocks(beyond_16_bits, 1, encoder.format), blocks(1, beyond_16_bits, encoder.format)}) {
    subject.doing(text(encoder.title(), " at ", given.width(), "x", given.height()));
    FileSink sink;
    const Answer answer = encoder.encode(host, given, sink);
    answer.must_not_blame_itself("encode");
    if (!answer || !subject.offers(SMALTI_INTERFACE_IMAGE_DECODER)) continue;
    const Bytes file(sink.file.begin(), sink.file.end());
    require_similar(Decoder(subject).must_decode(host, file).frames[0], given, block_side, lossy_tolerance);
  }
}

Exercise encoder_exercise(Subject& subject) {
  return [encoders = Encoder::all_of(subject)](const TestHost& host) {
    FileSink sink;
    for (const Encoder& encoder : encoders)
      encoder.encode(host, noise(encoder.format), sink).must_succeed("encode");
    return sink.file;
  };
}

}  // namespace

Checks encoder_checks() {
  return with_common_checks({{"formats", check_encoding},
                             {"round-trip", check_round_trip},
                             {"lossless", check_lossless},
                             {"write-failure", check_write_failure},
                             {"limits", check_encoder_limits}},
                            encoder_exercise);
}

}  // namespace smalti::kit
