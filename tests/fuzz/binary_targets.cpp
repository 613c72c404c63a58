// Plugin manifests, the image formats whose readers are ours, and EXIF.
#include <smalti/sdk/plugin.h>
#include <smalti/or_throw.hpp>
#include <smalti/sdk/image_codec.hpp>

#include <unistd.h>

#include <fstream>

#include "targets.hpp"

namespace smalti::fuzz {
namespace {

using namespace std::string_literals;

struct PluginFolder {
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("smalti-fuzz-" + std::to_string(getpid()));

  PluginFolder() { std::filesystem::create_directory(path); }
  ~PluginFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
};

bool run_manifest(std::string_view input) {
  static const PluginFolder folder;
  std::filesystem::remove(folder.path / "plugin.so");
  // With this first byte it is never a library, so none of it can be run.
  std::ofstream(folder.path / "plugin.so", std::ios::binary) << '!' << input;
  const Engine engine = or_throw(Engine::create({.plugin_folders = {folder.path},
                                                 .default_plugin_folders = false,
                                                 .threads = 1,
                                                 .log = {.level = LogLevel::off}}));
  const PluginInfo plugin = engine.plugins().plugins.at(0);
  const bool refused = plugin.state == PluginState::refused;
  require(refused ? !plugin.reason.empty() : !plugin.manifest.id.empty(),
          "a plugin has no id, and no reason");
  require(!engine.images().probe(as_bytes(input.substr(0, 16))),
          "a file that is no library decoded a picture");
  return !refused;
}

Inputs manifest_seeds() {
  const std::string start = SMALTI_MANIFEST_MAGIC "abi=" + std::to_string(SMALTI_ABI_VERSION) + "\n";
  return {start + "id=a\ninterface=backend\n\0"s,
          "DOT" + start + "id=dot-2\nversion=1.0\npriority=-3\ninterface=image-decoder\nextension=DOT\n" +
              "signature=1:4f?4\nsignature=4294967295:00\nlater=key\n\0"s};
}

/// What is read has the size that its header gave, and comes back the same from the format's own writer.
bool run_image(std::string_view input, const std::string& extension) {
  const Images images = small_engine().images();
  const DecodeOptions options{.ignore_profile = true, .name = "input." + extension};
  const Result<ImageInfo> info = images.probe(as_bytes(input), options);
  if (!accepted(info) || (info->format != "bmp" && info->format != "tga" && info->format != "pnm"))
    return false;
  const Result<RawImage> image = images.decode_pixels(as_bytes(input), options);
  if (!accepted(image)) return false;
  require(image->size() == info->size, "the picture is not of its header's size");
  if (image->bytes().size() > 4096) return true;
  const RawImage plain = or_throw(image->converted(PixelFormat::rgba8));
  const RawImage back = or_throw(images.decode_pixels(or_throw(images.encode(plain, extension)), options));
  require(or_throw(back.converted(PixelFormat::rgba8)) == plain, "the picture changed when it was written");
  return true;
}

/// Numbers of `size` bytes each, little end first.
std::string little(int size, std::initializer_list<std::uint32_t> numbers) {
  std::string bytes;
  for (const std::uint32_t number : numbers) {
    for (int i = 0; i < size; ++i) bytes += static_cast<char>(number >> 8 * i);
  }
  return bytes;
}

/// Enough for the pixels of any seed.
std::string ramp() {
  std::string bytes;
  for (int i = 0; i < 96; ++i) bytes += static_cast<char>(i * 37);
  return bytes;
}

Inputs bmp_seeds() {
  const auto file = [](const std::string& header, const std::string& pixels) {
    return "BM" + little(4, {0, 0, static_cast<std::uint32_t>(14 + header.size())}) + header + pixels;
  };
  const auto info = [](std::uint32_t size, std::uint32_t bits, std::uint32_t compression,
                       const std::string& after) {
    std::string header =
        little(4, {size, 4, 2}) + little(2, {1, bits}) + little(4, {compression, 0, 0, 0, 0, 0}) + after;
    header.resize(std::max<std::size_t>(header.size(), size));
    return header;
  };
  const std::string palette = ramp().substr(0, 16), runs = "\2\1\0\2\1\0\0\0\0\3\1\2\3\0\0\1"s;
  return {file(info(40, 24, 0, ""), ramp()),
          file(info(40, 1, 0, palette), ramp()),
          file(info(40, 8, 1, palette), runs),
          file(info(40, 4, 2, palette), runs),
          file(info(64, 24, 4, ""), "\2abc\0\0\0\3abcdefghi\0\0\1"s),
          file(info(40, 16, 3, little(4, {0xf800, 0x7e0, 0x1f})), ramp()),
          file(info(124, 32, 3, little(4, {0x3ff00000, 0xffc00, 0x3ff, 0xc0000000, 0x4d424544})), ramp()),
          file(little(4, {12}) + little(2, {4, 2, 1, 4}) + palette, ramp())};
}

Inputs tga_seeds() {
  const auto header = [](std::uint32_t type, std::uint32_t bits, std::uint32_t descriptor) {
    const std::uint32_t mapped = type % 8 == 1 ? 1 : 0;
    return little(1, {0, mapped, type}) + little(2, {0, 4 * mapped}) + little(1, {24 * mapped}) +
           little(2, {0, 0, 3, 2}) + little(1, {bits, descriptor});
  };
  const std::string extension_area = std::string(494, '\0') + '\4';
  return {header(2, 24, 0) + ramp(),
          header(2, 16, 0x11) + ramp(),
          header(3, 16, 0x20) + ramp(),
          header(10, 32, 8) + "\x83\1\2\3\4\1" + ramp(),
          header(9, 8, 0) + ramp().substr(0, 12) + "\x83\1\1\2\3",
          header(2, 32, 8) + ramp() + extension_area + little(4, {18 + 96, 0}) + "TRUEVISION-XFILE.\0"s};
}

Inputs pnm_seeds() {
  return {"P1 3 2 010\n1 0 1",
          "P2\n# grey\n2 1 15 3 15",
          "P3 1 1 1000 1 20 300",
          "P4 9 2\n" + ramp(),
          "P5 3 2 65535\n" + ramp(),
          "P6 3 2 200\n" + ramp(),
          "PF 2 2 -1.0\n" + ramp(),
          "Pf 2 2 1\n" + ramp(),
          "P7\nWIDTH 2\nHEIGHT 2\nDEPTH 4\nMAXVAL 255\nTUPLTYPE CMYK\nENDHDR\n" + ramp(),
          "P7\nWIDTH 2\nHEIGHT 2\nDEPTH 2\nMAXVAL 999\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n" + ramp()};
}

/// A picture of 3 by 2 pixels, whose file is all EXIF.
struct ExifOnly {
  sdk::Bytes file;

  ExifOnly(const smalti_host&, sdk::Bytes bytes) : file(bytes) {}
  static bool recognizes(sdk::Bytes) { return true; }
  void describe(smalti_image_info& info) const {
    info.width = 3;
    info.height = 2;
    info.exif = {file.data(), file.size()};
  }
  void read_frame(const smalti_pixels&) const {}
};

bool run_exif(std::string_view input) {
  static const Images images =
      or_throw(Engine::create({.default_plugin_folders = false,
                               .app_plugins = {{{.id = "exif"}, {sdk::image_decoder<ExifOnly>()}}}}))
          .images();
  const Result<ImageInfo> info = images.probe(as_bytes(input));
  if (!accepted(info)) return false;
  require(info->orientation >= 1 && info->orientation <= 8, "the orientation is out of range");
  require(or_throw(images.decode_pixels(as_bytes(input))).width() == (info->orientation < 5 ? 3 : 2),
          "the picture is not upright");
  return info->orientation != 1;
}

Inputs exif_seeds() {
  return {"Exif\0\0MM\0*\0\0\0\x08\0\1\x01\x12\0\3\0\0\0\1\0\6\0\0"s,
          "II*\0"s + little(4, {8}) + little(2, {2, 0x100, 3, 1, 0, 9, 0, 0x112, 4, 1, 0, 3, 0})};
}

}  // namespace

std::vector<Target> binary_targets() {
  return {{"manifest", run_manifest, manifest_seeds},
          {"bmp", [](std::string_view input) { return run_image(input, "bmp"); }, bmp_seeds},
          {"tga", [](std::string_view input) { return run_image(input, "tga"); }, tga_seeds},
          {"pnm", [](std::string_view input) { return run_image(input, "pam"); }, pnm_seeds},
          {"exif", run_exif, exif_seeds}};
}

}  // namespace smalti::fuzz
