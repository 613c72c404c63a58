// Fonts that the app hands over as bytes. It leaves the generic families to the loaders after it.
#include "catalog/catalog_loader.hpp"

namespace smalti::fonts {
namespace {

class MemoryLoader : public CatalogLoader {
 public:
  MemoryLoader(const smalti_host& host, const smalti_font_loader_options&) : CatalogLoader(host) {}

  Faces add(const smalti_font_file& file) override {
    return catalog_.add(FontFile::adopt(file.name, {file.bytes, file.bytes + file.size}), file.family);
  }
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::MemoryLoader>())
