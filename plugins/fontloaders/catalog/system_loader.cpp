#include "catalog/system_loader.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::fonts {
namespace {

/// Set in the id of a face that is the system's.
constexpr std::uint64_t system_bit = std::uint64_t{1} << 63;

void append_system_faces(SystemLoader::Faces& faces, const SystemLoader::Faces& found) {
  for (smalti_face face : found) {
    face.id |= system_bit;
    faces.push_back(face);
  }
}

}  // namespace

FontconfigCatalog& SystemLoader::system() {
  if (!system_) {
    sdk::log(host_, SMALTI_LOG_DEBUG, "starting fontconfig");
    system_.emplace();
  }
  return *system_;
}

SystemLoader::Faces SystemLoader::find_family(std::string_view family) {
  const auto find = [this](std::string_view name) {
    Faces faces = folders_.find_family(name);
    if (faces.empty()) append_system_faces(faces, system().find_family(name));
    return faces;
  };
  // fontconfig binds Helvetica to Arial as weakly as to its default fonts, so its aliases are not enough.
  Faces faces = find(family);
  for (const std::string_view other : metric_compatible_families(family)) {
    if (faces.empty()) faces = find(other);
  }
  return faces;
}

SystemLoader::Faces SystemLoader::find_fallback(const smalti_fallback_query& query) {
  Faces faces = folders_.find_fallback(query);
  append_system_faces(faces, system().find_fallback(query));
  return faces;
}

FaceLocation SystemLoader::locate(std::uint64_t face) {
  return (face & system_bit) != 0 ? system().locate(face & ~system_bit) : folders_.locate(face);
}

std::unique_ptr<sdk::Font> SystemLoader::open(std::uint64_t face, const smalti_font_options& options) {
  return std::make_unique<OpenTypeFont>(locate(face), options);
}

}  // namespace smalti::fonts
