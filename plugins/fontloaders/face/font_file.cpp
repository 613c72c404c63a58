#include "face/font_file.hpp"

#include FT_TRUETYPE_TABLES_H

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <string_view>
#include <system_error>

namespace smalti::fonts {
namespace {

std::string_view as_text(std::span<const std::uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

std::uint64_t big_endian(const FontFile& file, std::uint64_t at, std::size_t size) {
  if (at + size > file.bytes.size()) throw file.damaged("the file is cut short");
  std::uint64_t value = 0;
  for (const std::uint8_t byte : file.bytes.subspan(at, size)) value = value << 8 | byte;
  return value;
}

/// FreeType silently skips a table that extends past the end of the file, which would leave text blank or
/// unshaped.
void check_table_bounds(const FontFile& file, std::uint32_t face) {
  const bool collection = as_text(file.bytes).starts_with("ttcf");
  const std::uint64_t directory = collection ? big_endian(file, 12 + 4 * face, 4) : 0;
  for (std::uint64_t table = 0, count = big_endian(file, directory + 4, 2); table < count; ++table) {
    const std::uint64_t record = directory + 12 + 16 * table;
    big_endian(file, big_endian(file, record + 8, 4) + big_endian(file, record + 12, 4), 0);
  }
}

/// A few bytes of WOFF2, or of a glyph's PNG, can claim gigabytes. No real font needs a block this large.
constexpr long max_allocation = 256 << 20;

constexpr FT_MemoryRec_ bounded_memory{
    nullptr, [](FT_Memory, long size) { return size <= max_allocation ? std::malloc(size) : nullptr; },
    [](FT_Memory, void* block) { std::free(block); },
    [](FT_Memory, long, long size, void* block) {
      return size <= max_allocation ? std::realloc(block, size) : nullptr;
    }};

}  // namespace

FontFile FontFile::map(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  struct stat facts{};
  void* start = MAP_FAILED;
  if (descriptor >= 0 && fstat(descriptor, &facts) == 0) {
    start =
        facts.st_size == 0 ? nullptr : mmap(nullptr, facts.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  }
  const int cause = errno;
  if (descriptor >= 0) close(descriptor);
  if (start == MAP_FAILED) {
    throw sdk::Failure(cause == ENOENT ? SMALTI_ERROR_NOT_FOUND : SMALTI_ERROR_IO,
                       path + ": cannot read the font: " + std::generic_category().message(cause));
  }
  const auto size = static_cast<std::size_t>(facts.st_size);
  std::shared_ptr<void> mapping(start, [size](void* mapped) { munmap(mapped, size); });
  const std::string version = path + ':' + std::to_string(size) + ':' + std::to_string(facts.st_mtime);
  return {path,
          {static_cast<const std::uint8_t*>(start), size},
          std::hash<std::string>()(version),
          std::move(mapping)};
}

FontFile FontFile::adopt(std::string name, std::vector<std::uint8_t> bytes) {
  const auto owner = std::make_shared<const std::vector<std::uint8_t>>(std::move(bytes));
  return {std::move(name), *owner, std::hash<std::string_view>()(as_text(*owner)), owner};
}

bool FontFile::looks_like_font() const {
  const std::string_view start = as_text(bytes).substr(0, 4);
  return is_woff() || start == std::string_view("\0\1\0\0", 4) || start == "OTTO" || start == "true" ||
         start == "ttcf";
}

bool FontFile::is_woff() const {
  return as_text(bytes).starts_with("wOFF") || as_text(bytes).starts_with("wOF2");
}

sdk::Failure FontFile::damaged(const std::string& cause) const {
  return {SMALTI_ERROR_CORRUPT_DATA, name + ": the font is damaged: " + cause};
}

FreeTypeFace::FreeTypeFace(FontFile file, std::uint32_t index) : file_(std::move(file)) {
  if (!file_.looks_like_font()) {
    throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, file_.name + ": not a TTF, OTF, TTC, WOFF or WOFF2 font");
  }
  if (!file_.is_woff()) check_table_bounds(file_, index & 0xffff);
  FT_Library library = nullptr;
  // FreeType only reads the record.
  if (FT_New_Library(const_cast<FT_Memory>(&bounded_memory), &library) != 0) throw std::bad_alloc();
  library_.reset(library);
  FT_Add_Default_Modules(library);
  FT_Face face = nullptr;
  check(
      FT_New_Memory_Face(library, file_.bytes.data(), static_cast<FT_Long>(file_.bytes.size()), index, &face),
      "reading its headers");
  face_.reset(face);
  if (!FT_IS_SCALABLE(face) && !FT_HAS_COLOR(face))
    throw file_.damaged("it has no outlines and no colour glyphs");
}

void FreeTypeFace::check(FT_Error error, const char* operation) const {
  if (FT_ERROR_BASE(error) == FT_Err_Out_Of_Memory)
    throw sdk::Failure(SMALTI_ERROR_INSUFFICIENT_MEMORY,
                       file_.name + ": the font asked for too much memory while " + operation);
  if (error != 0) throw file_.damaged("FreeType gave error " + std::to_string(error) + " while " + operation);
}

FontFile FreeTypeFace::unpacked() const {
  FT_ULong size = 0;
  check(FT_Load_Sfnt_Table(get(), 0, 0, nullptr, &size), "unpacking it");
  std::vector<std::uint8_t> bytes(size);
  check(FT_Load_Sfnt_Table(get(), 0, 0, bytes.data(), &size), "unpacking it");
  return FontFile::adopt(file_.name, std::move(bytes));
}

}  // namespace smalti::fonts
