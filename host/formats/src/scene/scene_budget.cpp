#include "scene/scene_budget.hpp"

namespace smalti::formats {
namespace {

/// Lists up to this length are not counted.
constexpr std::uint64_t free_entries = 64;
/// A name counts as one extra entry for each this many bytes.
constexpr std::uint64_t bytes_per_entry = 64;

std::uint64_t entries_in(const TextStyle& text) {
  std::uint64_t bytes = text.language.size();
  for (const std::string& family : text.families) bytes += family.size();
  return text.shadows.size() + text.families.size() + text.features.size() + text.variations.size() +
         bytes / bytes_per_entry;
}

std::uint64_t entries_in(const BoxImage& image) {
  const auto* gradient = std::get_if<BoxGradient>(&image);
  return gradient ? gradient->stops.size() : 0;
}

std::uint64_t own_entries(const Style& style) {
  const Box& box = style.box;
  std::uint64_t count = box.edges->shadows.size() + box.compositing->filters.size() +
                        box.compositing->backdrop_filters.size() + box.space->transform.size() +
                        entries_in(box.border_image->source);
  if (const auto* polygon = std::get_if<ClipPath::Polygon>(&box.compositing->clip_path->shape))
    count += polygon->points.size();
  for (const LayerLists* lists : {&*style.background, &*style.mask}) {
    for (const BoxImage& image : lists->images) count += 1 + entries_in(image);
  }
  return count;
}

std::uint64_t beyond_free(std::uint64_t entries) {
  return entries - std::min(entries, free_entries);
}

}  // namespace

void SceneBudget::add_image(const ImageRef& image) {
  if (!image.raster()) return;
  pixels_ += std::uint64_t{image.size().width} * image.size().height;
  const Result<> fits = limits_.check(&Limits::image_pixels, pixels_ / 4,
                                      "a quarter of the pixels of the scene's images so far");
  if (!fits) throw ReadError(fits.error());
}

void SceneBudget::add_font(DataNode where, std::size_t file_size) {
  font_bytes_ += file_size;
  where.expect(limits_.check(&Limits::file_bytes, font_bytes_, "the size of the scene's fonts so far"));
}

void SceneBudget::add_lists(DataNode where, const NodeKeys& keys, const Style& style, const Style& parent) {
  // An inherited list is counted only where it is used, or where it is copied because a sibling property
  // changes.
  const InheritedStyle& inherited = style.inherited;
  if (keys.text || &*inherited.text != &*parent.inherited.text) {
    const std::size_t spans = keys.text && keys.text->kind() == DataKind::list ? keys.text->size() : 0;
    entries_ += beyond_free(entries_in(*inherited.text)) * (spans + 1);
  }
  if (keys.path || &*inherited.path != &*parent.inherited.path)
    entries_ += beyond_free(inherited.path->dashes.size());
  entries_ += beyond_free(own_entries(style));
  where.expect(limits_.check(&Limits::nodes, entries_,
                             "the number of entries in long lists so far, with those that are inherited,"));
}

}  // namespace smalti::formats
