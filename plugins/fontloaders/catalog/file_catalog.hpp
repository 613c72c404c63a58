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

  /// The folders are scanned at the first query. That reads only each file's headers, and skips a bad file
  /// with a warning.
  explicit FileCatalog(const smalti_host& host, std::span<const char* const> folders = {})
      : host_(host), unread_folders_(folders.begin(), folders.end()) {}

  /// A streamed file is not kept, but opened again by its name when it is needed.
  Faces add(const FontFile& file, std::string_view family = {});
  Faces find_family(std::string_view family);
  /// For a CSS generic family, the family whose name or metrics match it best.
  Faces find_generic(std::string_view generic);
  Faces find_fallback(const smalti_fallback_query& query);
  FaceLocation locate(std::uint64_t face);

 private:
  using CharacterRanges = std::vector<std::pair<char32_t, char32_t>>;

  struct Entry {
    /// For a file in a folder, it has only the file's name.
    FaceLocation location;
    std::string family;
    smalti_face facts;
    bool color, fixed_pitch;
    /// Sorted, inclusive ranges of the characters that it maps. Read when a fallback query first needs them.
    std::optional<CharacterRanges> coverage;
  };

  bool has(Entry& entry, char32_t character) const;
  void read_folders();
  smalti_face keep(Entry entry);

  const smalti_host& host_;
  LoadedFiles files_;
  std::vector<std::string> unread_folders_;
  /// A deque, because a face points to its entry's family.
  std::deque<Entry> entries_;
};

/// The families that share this one's advances, so that text wraps alike, the closest design first. Most
/// families have none.
std::span<const std::string_view> metric_compatible_families(std::string_view family);

/// The fontconfig name of a BCP 47 language, in lower case: "zh-Hant" is "zh-tw", and "ja-JP" is "ja".
std::string font_language(std::string_view tag);

}  // namespace smalti::fonts
