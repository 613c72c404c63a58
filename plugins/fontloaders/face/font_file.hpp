#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H

#include <smalti/sdk/guard.hpp>

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace smalti::fonts {

/// A font file: in memory, or open for reading in parts. A copy shares it.
struct FontFile {
  /// Its name in error messages.
  std::string name;
  /// Empty for a streamed file.
  std::span<const std::uint8_t> bytes;
  /// Equal for two files only if their bytes are.
  std::uint64_t identity = 0;
  /// Holds the bytes, or the descriptor.
  std::shared_ptr<const void> owner;
  std::uint64_t size = bytes.size();
  /// Not negative for a streamed file.
  int descriptor = -1;

  /// Reads nothing yet. For a look at a font's headers.
  static FontFile stream(const std::string& path);
  /// Brings the whole file into memory, where a later write to the file cannot reach it.
  static FontFile load(const std::string& path);
  static FontFile adopt(std::string name, std::vector<std::uint8_t> bytes);

  /// Returns how many bytes there were to read.
  std::size_t read(std::uint64_t offset, std::span<std::uint8_t> into) const;
  /// The first four bytes, padded with zeros.
  std::string signature() const;
  /// Whether its signature is that of TTF, OTF, a collection, WOFF or WOFF2.
  bool looks_like_font() const;
  bool is_woff() const;
  sdk::Failure damaged(const std::string& cause) const;
};

/// Loads files so that all the open fonts of one file share one copy, which goes with the last of them.
class LoadedFiles {
 public:
  FontFile load(const std::string& path);

 private:
  struct Loaded {
    /// Without its owner.
    FontFile file;
    std::weak_ptr<const void> owner;
  };
  std::map<std::string, Loaded> files_;
};

/// An FT_Face with its own FT_Library, so that two fonts share no state and need no common lock. Not
/// thread-safe.
class FreeTypeFace {
 public:
  /// Bits 16 to 30 of `index` name an instance of a variable font.
  FreeTypeFace(FontFile file, std::uint32_t index);

  FT_Face get() const { return face_.get(); }
  FT_Face operator->() const { return face_.get(); }
  FT_Library library() const { return library_.get(); }
  const FontFile& file() const { return file_; }

  /// Throws if FreeType reported a failure.
  void check(FT_Error error, const char* operation) const;
  /// The plain OpenType file inside a WOFF, which holds this face alone.
  FontFile unpacked() const;

 private:
  /// It does not move with the face, because FreeType points to it.
  struct Stream {
    FontFile file;
    FT_StreamRec record;
  };

  FontFile file_;
  std::unique_ptr<Stream> stream_;
  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_Library};
  std::unique_ptr<FT_FaceRec_, FT_Error (*)(FT_Face)> face_{nullptr, FT_Done_Face};
};

}  // namespace smalti::fonts
