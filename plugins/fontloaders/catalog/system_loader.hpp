#pragma once

#include "catalog/fontconfig_catalog.hpp"

namespace smalti::fonts {

/// The fonts in the app's folders, and then the system's. fontconfig is initialised at the first query that
/// the folders cannot answer.
class SystemLoader : public sdk::FontLoader {
 public:
  SystemLoader(const smalti_host& host, const smalti_font_loader_options& options)
      : host_(host), folders_(host, {options.folders, options.folder_count}) {}

  Faces find_family(std::string_view family) override;
  Faces find_fallback(const smalti_fallback_query& query) override;
  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options& options) override;

 protected:
  FaceLocation locate(std::uint64_t face);
  const smalti_host& host() const { return host_; }

 private:
  FontconfigCatalog& system();

  const smalti_host& host_;
  FileCatalog folders_;
  std::optional<FontconfigCatalog> system_;
};

}  // namespace smalti::fonts
