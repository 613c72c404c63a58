// Fonts that the app hands over as bytes. It leaves the generic families to the loaders after it.
#include "catalog/file_catalog.hpp"

namespace smalti::fonts {
namespace {

class MemoryLoader : public sdk::FontLoader {
 public:
  MemoryLoader(const smalti_host&, const smalti_font_loader_options&) {}

  Faces add(const smalti_font_file& file) override {
    return catalog_.add(FontFile::adopt(file.name, {file.bytes, file.bytes + file.size}), file.family);
  }
  Faces find_family(std::string_view family) override { return catalog_.find_family(family); }
  Faces find_fallback(const smalti_fallback_query& query) override { return catalog_.find_fallback(query); }
  std::unique_ptr<sdk::Font> open(std::uint64_t face, const smalti_font_options& options) override {
    return std::make_unique<OpenTypeFont>(catalog_.locate(face), options);
  }

 private:
  FileCatalog catalog_;
};

}  // namespace
}  // namespace smalti::fonts

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::MemoryLoader>())
