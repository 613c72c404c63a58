#include "face/font_file.hpp"

#include FT_TRUETYPE_TABLES_H

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <string_view>
#include <system_error>

namespace smalti::fonts {
namespace {

std::string_view as_text(std::span<const std::uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

std::uint64_t big_endian(const FontFile& file, std::uint64_t at, std::size_t size) {
  std::uint8_t bytes[4];
  if (at + size > file.size || file.read(at, {bytes, size}) < size)
    throw file.damaged("the file is cut short");
  std::uint64_t value = 0;
  for (const std::uint8_t byte : std::span(bytes, size)) value = value << 8 | byte;
  return value;
}

[[noreturn]] void fail_to_read(const std::string& path, int cause) {
  throw sdk::Failure(cause == ENOENT ? SMALTI_ERROR_NOT_FOUND : SMALTI_ERROR_IO,
                     path + ": cannot read the font: " + std::generic_category().message(cause));
}

/// Mapping spares a copy, which is 20 MB for a CJK font, but a read raises SIGBUS once the file has been
/// truncated, as `cp` does. A package manager never writes a file in place: it renames another over it.
bool is_safe_to_map(const std::string& path) {
  std::error_code error;
  const std::string real = std::filesystem::canonical(path, error).string();
  return real.starts_with("/usr/share/") || real.starts_with("/nix/store/");
}

/// FreeType silently skips a table that extends past the end of the file, which would leave text blank or
/// unshaped.
void check_table_bounds(const FontFile& file, std::uint32_t face) {
  const bool collection = file.signature() == "ttcf";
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

FontFile FontFile::stream(const std::string& path) {
  const std::shared_ptr<int> descriptor(new int(-1), [](const int* number) {
    if (*number >= 0) close(*number);
    delete number;
  });
  *descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  struct stat facts{};
  if (*descriptor < 0 || fstat(*descriptor, &facts) != 0) fail_to_read(path, errno);
  if (S_ISDIR(facts.st_mode)) fail_to_read(path, EISDIR);
  const std::string version = path + ':' + std::to_string(facts.st_size) + ':' +
                              std::to_string(facts.st_mtim.tv_sec) + ':' +
                              std::to_string(facts.st_mtim.tv_nsec);
  return {path,
          {},
          std::hash<std::string>()(version),
          descriptor,
          static_cast<std::uint64_t>(facts.st_size),
          *descriptor};
}

FontFile FontFile::load(const std::string& path) {
  const FontFile file = stream(path);
  const std::size_t size = file.size;
  if (size > 0 && is_safe_to_map(path)) {
    void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor, 0);
    if (start == MAP_FAILED) fail_to_read(path, errno);
    return {path,
            {static_cast<const std::uint8_t*>(start), size},
            file.identity,
            std::shared_ptr<void>(start, [size](void* mapped) { munmap(mapped, size); })};
  }
  const std::shared_ptr<std::uint8_t[]> copy(new std::uint8_t[size]);
  return {path, {copy.get(), file.read(0, {copy.get(), size})}, file.identity, copy};
}

FontFile LoadedFiles::load(const std::string& path) {
  Loaded& loaded = files_[path];
  FontFile file = loaded.file;
  file.owner = loaded.owner.lock();
  if (file.owner) return file;
  file = FontFile::load(path);
  loaded = {file, file.owner};
  loaded.file.owner.reset();
  return file;
}

FontFile FontFile::adopt(std::string name, std::vector<std::uint8_t> bytes) {
  const auto owner = std::make_shared<const std::vector<std::uint8_t>>(std::move(bytes));
  return {std::move(name), *owner, std::hash<std::string_view>()(as_text(*owner)), owner};
}

std::size_t FontFile::read(std::uint64_t offset, std::span<std::uint8_t> into) const {
  if (offset >= size) return 0;
  into = into.first(std::min<std::uint64_t>(into.size(), size - offset));
  if (descriptor < 0) {
    std::ranges::copy(bytes.subspan(offset, into.size()), into.begin());
    return into.size();
  }
  std::size_t filled = 0;
  while (filled < into.size()) {
    const ssize_t count =
        pread(descriptor, &into[filled], into.size() - filled, static_cast<off_t>(offset + filled));
    if (count == 0 || (count < 0 && errno != EINTR)) break;
    if (count > 0) filled += count;
  }
  return filled;
}

std::string FontFile::signature() const {
  std::uint8_t start[4]{};
  read(0, start);
  return std::string(as_text(start));
}

bool FontFile::looks_like_font() const {
  const std::string start = signature();
  return is_woff() || start == std::string_view("\0\1\0\0", 4) || start == "OTTO" || start == "true" ||
         start == "ttcf";
}

bool FontFile::is_woff() const {
  const std::string start = signature();
  return start == "wOFF" || start == "wOF2";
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
  FT_Open_Args source{FT_OPEN_MEMORY, file_.bytes.data(), static_cast<FT_Long>(file_.bytes.size())};
  if (file_.descriptor >= 0) {
    stream_ = std::make_unique<Stream>(Stream{file_, {.size = file_.size}});
    stream_->record.descriptor.pointer = &stream_->file;
    // A count of zero is a seek, which returns non-zero if it fails.
    stream_->record.read = [](FT_Stream stream, unsigned long offset, unsigned char* into,
                              unsigned long count) -> unsigned long {
      if (count == 0) return offset > stream->size ? 1 : 0;
      return static_cast<const FontFile*>(stream->descriptor.pointer)->read(offset, {into, count});
    };
    source = {.flags = FT_OPEN_STREAM, .stream = &stream_->record};
  }
  check(FT_Open_Face(library, &source, index, &face), "reading its headers");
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
