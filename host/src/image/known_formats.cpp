#include "image/known_formats.hpp"

#include <algorithm>

namespace smalti::detail {
namespace {

using namespace std::string_view_literals;

struct FormatMark {
  std::size_t offset;
  std::string_view bytes;
  KnownFormat format;
};

constexpr FormatMark format_marks[] = {
    {0, "\xff\x0a", {"JPEG XL", "jxl"}}, {0, "\0\0\0\x0cJXL "sv, {"JPEG XL", "jxl"}},
    {0, "\x89PNG", {"PNG", "png"}},      {0, "\xff\xd8\xff", {"JPEG", "jpeg"}},
    {8, "WEBP", {"WebP", "webp"}},       {0, "GIF8", {"GIF", "gif"}},
    {0, "II*\0"sv, {"TIFF", "tiff"}},    {0, "MM\0*"sv, {"TIFF", "tiff"}},
    {0, "qoif", {"QOI", "qoi"}},         {0, "\0\0\1\0"sv, {"ICO", "ico"}},
    {0, "<svg", {"SVG", "svg"}},
};

/// An ISO base media file starts with a box of four-letter brands. An AVIF also has HEIF's general ones.
std::optional<KnownFormat> identify_by_brand(std::string_view start) {
  if (start.size() < 12 || start.substr(4, 4) != "ftyp") return std::nullopt;
  const std::string_view box = start.substr(0, static_cast<std::uint8_t>(start[3]));
  const auto has_any = [box](std::initializer_list<std::string_view> brands) {
    for (std::size_t at = 8; at + 4 <= box.size(); at += 4)
      if (std::ranges::count(brands, box.substr(at, 4)) > 0) return true;
    return false;
  };
  if (has_any({"avif", "avis"})) return {{"AVIF", "avif"}};
  if (has_any({"heic", "heix", "heim", "heis", "hevc", "hevx"})) return {{"HEIC", "heif"}};
  if (has_any({"mif1", "msf1"})) return {{"HEIF", "heif"}};
  return std::nullopt;
}

}  // namespace

std::optional<KnownFormat> identify_format(ByteView file) {
  const std::string_view start(reinterpret_cast<const char*>(file.data()), file.size());
  if (const auto format = identify_by_brand(start)) return format;
  for (const auto& [offset, bytes, format] : format_marks)
    if (start.size() >= offset && start.substr(offset).starts_with(bytes)) return format;
  return std::nullopt;
}

}  // namespace smalti::detail
