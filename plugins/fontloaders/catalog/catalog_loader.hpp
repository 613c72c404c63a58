#pragma once

#include "catalog/file_catalog.hpp"

namespace smalti::fonts {

/// A font loader backed by one FileCatalog.
class CatalogLoader : public sdk::FontLoader {
 public:
  explicit CatalogLoader(const smalti_host& host, std::span<const char* const> folders = {})
      : catalog_(host, folders) {}

  Faces find_family(std::string_view family) override { return catalog_.find_family(family); }
  Faces find_fallback(const smalti_fallback_query& query) override { return catalog_.find_fallback(query); }
  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options& options) override {
    return std::make_unique<OpenTypeFont>(catalog_.locate(face), options);
  }

 protected:
  FileCatalog catalog_;
};

}  // namespace smalti::fonts
