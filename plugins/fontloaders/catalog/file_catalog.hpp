#pragma once

#include <smalti/sdk/font_loader.hpp>

#include <deque>

#include "face/open_type_font.hpp"

namespace smalti::fonts {

/// How many families a loader offers for a character.
inline constexpr std::size_t max_fallbacks = 8;

/// A catalog of the given font files, without system fonts. Its results depend only on those files and their
/// order.
class FileCatalog {
 public:
  using Faces = sdk::FontLoader::Faces;

  /// The folders are scanned at the first query.
  explicit FileCatalog(std::span<const char* const> folders = {})
      : unread_folders_(folders.begin(), folders.end()) {}

  Faces add(const FontFile& file, std::string_view family = {});
  Faces find_family(std::string_view family);
  /// For a CSS generic family, the family whose name or metrics match it best.
  Faces find_generic(std::string_view generic);
  Faces find_fallback(const smalti_fallback_query& query);
  const FaceLocation& locate(std::uint64_t face) const { return entries_.at(face).location; }

 private:
  struct Entry {
    FaceLocation location;
    std::string family;
    smalti_face facts;
    bool color, fixed_pitch;
    /// For its character map.
    std::shared_ptr<const Shaper> headers;

    bool has(char32_t character) const;
  };

  void read_folders();
  smalti_face keep(Entry entry);

  std::vector<std::string> unread_folders_;
  /// A deque, because a face points to its entry's family.
  std::deque<Entry> entries_;
};

/// The fontconfig name of a BCP 47 language, in lower case: "zh-Hant" is "zh-tw", and "ja-JP" is "ja".
std::string font_language(std::string_view tag);

}  // namespace smalti::fonts
