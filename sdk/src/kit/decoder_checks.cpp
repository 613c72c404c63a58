#include <random>

#include "codec.hpp"
#include "memory.hpp"

namespace smalti::kit {
namespace {

/// The author's files, and those that the plugin's own encoder makes.
std::vector<Sample> image_samples(Subject& subject) {
  std::vector<Sample> samples = subject.images;
  for (const Encoder& encoder : Encoder::all_of(subject)) {
    Bytes file = encoder.must_encode(TestHost(), blocks(35, 18, encoder.format));
    if (std::ranges::count(samples, file, &Sample::bytes) == 0)
      samples.push_back({"its own " + encoder.title(), std::move(file)});
  }
  if (samples.empty()) skip("there is no file to decode; give one with --image");
  return samples;
}

std::string pixels_of(const Decoded& decoded) {
  std::string all;
  for (const Picture& frame : decoded.frames) all += frame.rows();
  return all;
}

void check_decoding(Subject& subject) {
  const Decoder decoder(subject);
  const TestHost host;
  for (const auto& [name, file] : image_samples(subject)) {
    subject.doing(name);
    require(
        pixels_of(decoder.must_decode(host, file, 0x11)) == pixels_of(decoder.must_decode(host, file, 0xee)),
        "it leaves some pixels unwritten");
  }
}

void check_cut_off_images(Subject& subject) {
  // A text format cannot tell that its last number has lost a digit.
  constexpr std::size_t last_number = 8;
  const Decoder decoder(subject);
  const TestHost host;
  for (const auto& [name, file] : image_samples(subject)) {
    const std::string whole = decoder.must_decode(host, file).frames[0].rows();
    for (const std::size_t length : truncated_lengths(file.size())) {
      subject.doing(text(name, ", cut to ", length, " of ", file.size(), " bytes"));
      const ByteView part = ByteView(file).first(length);
      if (!decoder.claims(part)) continue;
      const Decoded decoded = decoder.decode(host, part, {});
      decoded.answer.must_not_blame_itself("decoding");
      require(
          decoded.frames.empty() || decoded.frames[0].rows() == whole || length + last_number > file.size(),
          "it reported success, and gave another picture");
    }
  }
}

void check_damaged_images(Subject& subject) {
  constexpr int rounds = 100;
  constexpr std::size_t header_size = 64;
  const Decoder decoder(subject);
  const TestHost host;
  std::minstd_rand random;
  for (const auto& [name, file] : image_samples(subject)) {
    for (int round = 0; round < rounds && !file.empty(); ++round) {
      Bytes damaged = file;
      const std::size_t at = random() % (round % 2 == 0 ? file.size() : std::min(file.size(), header_size));
      damaged[at] = static_cast<uint8_t>(random());
      subject.doing(text(name, ", with byte ", at, " set to ", +damaged[at]));
      if (decoder.claims(damaged))
        decoder.decode(host, damaged, {.max_pixels = 1 << 20}).answer.must_not_blame_itself("decoding");
    }
  }
}

/// The host checks its limits after `open`, which is too late if `open` allocates the picture.
void check_decoder_limits(Subject& subject) {
  if (subject.isolate) skip("a worker's heap cannot be measured; run it without --isolate");
  constexpr uint32_t side = 1024;
  const Decoder decoder(subject);
  const TestHost host;
  std::vector<Sample> samples = subject.images;
  if (const auto encoders = Encoder::all_of(subject); !encoders.empty())
    samples.push_back({"its own " + encoders[0].title(),
                       encoders[0].must_encode(host, blocks(side, side, encoders[0].format))});
  bool any_large = false;
  for (const auto& [name, file] : samples) {
    subject.doing(name);
    decoder.decode(host, file, {.max_pixels = 0});  // Its libraries may set themselves up the first time.
    const Decoded opened = decoder.decode(host, file, {.max_pixels = 0});
    const uint64_t pixels = uint64_t{opened.info.width} * opened.info.height;
    if (pixels < side * side) continue;
    any_large = true;
    require(opened.held_by_open < pixels / 2, "open allocates ", opened.held_by_open, " bytes for ", pixels,
            " pixels, before the host can check its limits");
  }
  if (!any_large) skip("there is no file of 1024x1024 pixels or more; give one with --image");
}

Exercise decoder_exercise(Subject& subject) {
  return [decoder = Decoder(subject), samples = image_samples(subject)](const TestHost& host) {
    std::string made;
    for (const auto& [name, file] : samples) {
      made += pixels_of(decoder.must_decode(host, file));
      // A failure must clean up too.
      const ByteView half = ByteView(file).first(file.size() / 2);
      if (decoder.claims(half)) made += text(decoder.decode(host, half, {}).answer.status);
    }
    return made;
  };
}

}  // namespace

Checks decoder_checks() {
  return with_common_checks({{"pixels", check_decoding},
                             {"cut-off", check_cut_off_images},
                             {"damaged", check_damaged_images},
                             {"limits", check_decoder_limits}},
                            decoder_exercise);
}

}  // namespace smalti::kit
