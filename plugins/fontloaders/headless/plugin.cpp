// Only the fonts in the folders that the app names, so that pictures are the same on every machine.
#include "catalog/catalog_loader.hpp"

namespace smalti::fonts {
namespace {

class HeadlessLoader : public CatalogLoader {
 public:
  HeadlessLoader(const smalti_host& host, const smalti_font_loader_options& options)
      : CatalogLoader(host, {options.folders, options.folder_count}) {}

  Faces find_family(std::string_view family) override {
    Faces faces = catalog_.find_family(family);
    for (const std::string_view other : metric_compatible_families(family)) {
      if (faces.empty()) faces = catalog_.find_family(other);
    }
    return faces.empty() ? catalog_.find_generic(family) : faces;
  }
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::HeadlessLoader>())
