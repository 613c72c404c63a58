#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H

#include <smalti/sdk/guard.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace smalti::fonts {

/// The bytes of a font file, mapped or copied. A copy shares them.
struct FontFile {
  /// Its name in error messages.
  std::string name;
  std::span<const std::uint8_t> bytes;
  /// Equal for two files only if their bytes are.
  std::uint64_t identity = 0;
  std::shared_ptr<const void> owner;

  static FontFile map(const std::string& path);
  static FontFile adopt(std::string name, std::vector<std::uint8_t> bytes);

  /// Whether its signature is that of TTF, OTF, a collection, WOFF or WOFF2.
  bool looks_like_font() const;
  bool is_woff() const;
  sdk::Failure damaged(const std::string& cause) const;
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
  FontFile file_;
  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_Library};
  std::unique_ptr<FT_FaceRec_, FT_Error (*)(FT_Face)> face_{nullptr, FT_Done_Face};
};

}  // namespace smalti::fonts
