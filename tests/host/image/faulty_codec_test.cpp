#include "support/images.hpp"

#include <smalti/sdk/image_codec.hpp>

namespace smalti::test {
namespace {

/// The file's second byte says how it misbehaves.
struct FaultyCodec {
  char fault;

  FaultyCodec(const smalti_host&, sdk::Bytes file) : fault(static_cast<char>(file[1])) {}
  void describe(smalti_image_info& info) const {
    info.width = fault == '0' ? 0 : fault == 'w' ? 4'000'000'000 : 1;
    info.height = 1;
    info.format = fault == 'f' ? 99 : 0;
    info.orientation = fault == 'o' ? 9 : 0;
    info.exif.size = fault == 'e' ? 10 : 0;
    info.color_space.cmyk = fault == 'k';
    info.scalable = fault == 's';
    info.frame_count = fault == 'n' ? 4'000'000'000 : 1;
  }
  void read_frame(const smalti_pixels& into) const {
    if (fault == 'm') throw std::bad_alloc();
    if (fault == 'x') throw std::logic_error("a bug");
    if (fault == 'i') throw 42;
    into.data[0] = 7;
  }
  static std::uint32_t formats(std::string_view extension) noexcept { return extension == "none" ? 0 : 1; }
  static void encode(const smalti_host&, const smalti_encode_request&) {}
};

Images images_with(std::vector<sdk::Interface> tables, const std::string& signature = "0:21") {
  const AppPlugin plugin{{.id = "faulty", .extensions = {"none", "silent"}, .signatures = {signature}},
                         std::move(tables)};
  return must(Engine::create({.app_plugins = {plugin}})).images();
}

}  // namespace

TEST_CASE("An app's own codec needs no library, and comes before a stock one") {
  const Images images = images_with({sdk::image_decoder<FaultyCodec>()}, "1:504e47");
  CHECK(samples_of(must(images.decode_pixels(bytes_of("\x89PNG")))) == Bytes{7});
}

TEST_CASE("A decoder that throws or returns invalid data gives an error, and the host goes on") {
  const Images images = images_with({sdk::image_decoder<FaultyCodec>()});
  const auto code_for = [&](char fault) {
    return refusal(images.decode_animation(bytes_of({std::string{'!', fault}}))).code;
  };
  for (const char fault : std::string("foeksxi")) CHECK(code_for(fault) == ErrorCode::plugin_failure);
  CHECK(code_for('0') == ErrorCode::bad_dimensions);
  CHECK(code_for('w') == ErrorCode::limit_exceeded);
  CHECK(code_for('n') == ErrorCode::limit_exceeded);
  CHECK(code_for('m') == ErrorCode::insufficient_memory);
  CHECK(images.decode(bytes_of("!!")));
}

TEST_CASE("A table that is null, short or empty gives an error") {
  static constexpr smalti_image_decoder short_table{8}, empty_table{sizeof(smalti_image_decoder)};
  const auto* table = GENERATE(as<const smalti_image_decoder*>(), nullptr, &short_table, &empty_table);
  CHECK(refusal(images_with({{SMALTI_INTERFACE_IMAGE_DECODER, table}}).decode(bytes_of("!!"))).code ==
        ErrorCode::plugin_failure);
}

TEST_CASE("An encoder that takes nothing or writes nothing gives an error") {
  const Images images = images_with({sdk::image_encoder<FaultyCodec>()});
  for (const char* format : {"none", "silent"})
    CHECK(refusal(images.encode(image_of({1, 1}, PixelFormat::r8, {1}), format)).code ==
          ErrorCode::plugin_failure);
}

}  // namespace smalti::test
