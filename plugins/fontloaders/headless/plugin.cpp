// Only the fonts in the folders that the app names, so that pictures are the same on every machine.
#include "catalog/file_catalog.hpp"

namespace smalti::fonts {
namespace {

class HeadlessLoader : public sdk::FontLoader {
 public:
  HeadlessLoader(const smalti_host&, const smalti_font_loader_options& options)
      : catalog_({options.folders, options.folder_count}) {}

  Faces find_family(std::string_view family) override {
    const Faces faces = catalog_.find_family(family);
    return faces.empty() ? catalog_.find_generic(family) : faces;
  }
  Faces find_fallback(const smalti_fallback_query& query) override { return catalog_.find_fallback(query); }
  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options& options) override {
    return std::make_unique<OpenTypeFont>(catalog_.locate(face), options);
  }

 private:
  FileCatalog catalog_;
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::HeadlessLoader>())
