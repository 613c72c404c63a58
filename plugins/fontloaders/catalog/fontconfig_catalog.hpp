#pragma once

#include <fontconfig/fontconfig.h>

#include <map>

#include "catalog/file_catalog.hpp"

namespace smalti::fonts {

/// The system's fonts. It uses a private FcConfig, so it does not disturb the app's.
class FontconfigCatalog {
 public:
  using Faces = sdk::FontLoader::Faces;

  FontconfigCatalog();

  Faces find_family(std::string_view family);
  Faces find_fallback(const smalti_fallback_query& query);
  FaceLocation locate(std::uint64_t face);

 private:
  using FontSet = std::unique_ptr<FcFontSet, void (*)(FcFontSet*)>;

  Faces faces_named(const FcChar8* family) const;
  std::span<FcPattern* const> sorted(const char* family, const std::string& language);

  std::unique_ptr<FcConfig, void (*)(FcConfig*)> config_;
  /// The fonts in supported formats. A face's id is its index here.
  std::vector<FcPattern*> fonts_;
  /// By the family and the language that they were sorted for.
  std::map<std::string, FontSet> sorted_;
  LoadedFiles files_;
};

}  // namespace smalti::fonts
