#include "catalog/file_catalog.hpp"

#include <smalti/sdk/host.hpp>

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "face/font_info.hpp"

namespace smalti::fonts {
namespace {

namespace fs = std::filesystem;

std::string lowered(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != text.npos;
}

std::vector<fs::path> font_files_in(const std::string& folder) {
  constexpr std::string_view extensions[] = {".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"};
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::recursive_directory_iterator it(folder, error); !error && it != end(it); it.increment(error)) {
    const bool hidden = it->path().filename().string().starts_with('.');
    if (!hidden && std::ranges::count(extensions, lowered(it->path().extension().string())) > 0)
      files.push_back(it->path());
  }
  if (error)
    throw sdk::Failure(SMALTI_ERROR_IO, folder + ": cannot read the folder of fonts: " + error.message());
  std::ranges::sort(files);
  return files;
}

/// The suffix of pan-CJK family names, such as " JP", for the language's region.
std::string_view region_suffix(std::string_view language) {
  constexpr std::pair<std::string_view, std::string_view> suffixes[] = {
      {"ja", " JP"}, {"ko", " KR"}, {"zh-cn", " SC"}, {"zh-tw", " TC"}, {"zh-hk", " HK"}};
  for (const auto& [name, suffix] : suffixes) {
    if (name == language) return suffix;
  }
  return {};
}

/// The setting that makes an upright variable font italic, if it has one.
std::optional<smalti_font_setting> italic_setting(const FreeTypeFace& face) {
  for (const smalti_font_axis& axis : axes_of(face)) {
    if (axis.tag == SMALTI_TAG('i', 't', 'a', 'l') && axis.initial < axis.most)
      return {{axis.tag, axis.most}};
    if (axis.tag == SMALTI_TAG('s', 'l', 'n', 't') && axis.least < axis.initial) return {{axis.tag, -14}};
  }
  return std::nullopt;
}

std::vector<std::pair<char32_t, char32_t>> coverage_of(const FreeTypeFace& face) {
  std::vector<std::pair<char32_t, char32_t>> ranges;
  constexpr FT_ULong last_character = 0x10ffff;
  FT_UInt glyph = 0;
  // A symbol font has no Unicode map, and FreeType then selects none.
  const bool is_symbol = !face->charmap && FT_Select_Charmap(face.get(), FT_ENCODING_MS_SYMBOL) == 0;
  for (FT_ULong code = FT_Get_First_Char(face.get(), &glyph); glyph != 0 && code <= last_character;
       code = FT_Get_Next_Char(face.get(), code, &glyph)) {
    const auto character = static_cast<char32_t>(code);
    if (ranges.empty() || ranges.back().second + 1 != character) ranges.emplace_back(character, character);
    ranges.back().second = character;
  }
  // Shapers look up U+00xx in it at U+F0xx.
  for (std::size_t i = 0, count = is_symbol ? ranges.size() : 0; i < count; ++i) {
    if (const auto [first, last] = ranges[i]; first >= 0xf000 && last <= 0xf0ff)
      ranges.emplace_back(first - 0xf000, last - 0xf000);
  }
  std::ranges::sort(ranges);
  return ranges;
}

}  // namespace

std::span<const std::string_view> metric_compatible_families(std::string_view family) {
  static const std::vector<std::string_view> groups[] = {
      {"Helvetica", "Arial", "Liberation Sans", "Arimo", "Nimbus Sans", "TeX Gyre Heros"},
      {"Helvetica Narrow", "Arial Narrow", "Liberation Sans Narrow", "Nimbus Sans Narrow"},
      {"Times", "Times New Roman", "Liberation Serif", "Tinos", "Nimbus Roman", "TeX Gyre Termes"},
      {"Courier", "Courier New", "Liberation Mono", "Cousine", "Nimbus Mono PS", "TeX Gyre Cursor"},
      {"Calibri", "Carlito"},
      {"Cambria", "Caladea"},
      {"Georgia", "Gelasio"}};
  for (const std::vector<std::string_view>& group : groups) {
    if (std::ranges::any_of(group,
                            [family](std::string_view name) { return sdk::same_family(name, family); }))
      return group;
  }
  return {};
}

std::string font_language(std::string_view tag) {
  std::string name = lowered(tag);
  std::ranges::replace(name, '_', '-');
  std::string language = name.substr(0, name.find('-'));
  if (language != "zh") return language;
  if (holds(name, "-hans")) return "zh-cn";
  if (holds(name, "-hk") || holds(name, "-mo")) return "zh-hk";
  return holds(name, "-hant") || holds(name, "-tw") ? "zh-tw" : "zh-cn";
}

bool FileCatalog::has(Entry& entry, char32_t character) const {
  if (!entry.coverage) {
    const FontFile& file = entry.location.file;
    try {
      entry.coverage = coverage_of({file.owner ? file : FontFile::stream(file.name), entry.location.index});
    } catch (const sdk::Failure& failure) {
      entry.coverage.emplace();
      sdk::log(host_, SMALTI_LOG_WARNING,
               failure.what() + std::string("; it is no longer used for fallback"));
    }
  }
  const auto range =
      std::ranges::lower_bound(*entry.coverage, character, {}, &CharacterRanges::value_type::second);
  return range != entry.coverage->end() && range->first <= character;
}

FaceLocation FileCatalog::locate(std::uint64_t face) {
  FaceLocation location = entries_.at(face).location;
  if (!location.file.owner) location.file = files_.load(location.file.name);
  return location;
}

smalti_face FileCatalog::keep(Entry entry) {
  Entry& kept = entries_.emplace_back(std::move(entry));
  kept.facts.id = entries_.size() - 1;
  kept.facts.family = kept.family.c_str();
  return kept.facts;
}

FileCatalog::Faces FileCatalog::add(const FontFile& file, std::string_view family) {
  // Entries are committed only after every face has opened, so a corrupt file adds nothing.
  std::vector<Entry> found;
  for (std::uint32_t index = 0, count = 1; index < count; ++index) {
    const FreeTypeFace face(file, index);
    // A face costs four bytes in the file, and far more to open.
    constexpr FT_Long max_faces = 1024;
    if (face->num_faces > max_faces) throw file.damaged("it claims more than 1024 faces");
    count = static_cast<std::uint32_t>(face->num_faces);
    const smalti_face facts = describe(face);
    found.push_back({{file.descriptor < 0 ? file : FontFile{file.name}, index},
                     std::string(family.empty() ? facts.family : family),
                     facts,
                     FT_HAS_COLOR(face.get()),
                     FT_IS_FIXED_WIDTH(face.get())});
    // Opening a WOFF inflates all of it, which is not worth doing twice.
    if (file.is_woff()) found.back().coverage = coverage_of(face);
    if (const auto setting = facts.italic ? std::nullopt : italic_setting(face)) {
      found.push_back(found.back());
      found.back().facts.italic = 1;
      found.back().location.presets = {*setting};
    }
  }
  Faces faces;
  for (Entry& entry : found) faces.push_back(keep(std::move(entry)));
  return faces;
}

void FileCatalog::read_folders() {
  std::vector<fs::path> paths;
  for (const std::string& folder : unread_folders_)
    std::ranges::move(font_files_in(folder), std::back_inserter(paths));
  try {
    for (const fs::path& path : paths) {
      try {
        add(FontFile::stream(path.string()));
      } catch (const sdk::Failure& failure) {
        sdk::log(host_, SMALTI_LOG_WARNING, failure.what() + std::string("; the file is skipped"));
      }
    }
  } catch (...) {
    entries_.clear();
    throw;
  }
  unread_folders_.clear();
}

FileCatalog::Faces FileCatalog::find_family(std::string_view family) {
  read_folders();
  Faces faces;
  for (const Entry& entry : entries_) {
    if (sdk::same_family(entry.family, family)) faces.push_back(entry.facts);
  }
  return faces;
}

FileCatalog::Faces FileCatalog::find_generic(std::string_view generic) {
  read_folders();
  const auto matches = [name = lowered(generic)](const Entry& entry) {
    if (name == "emoji") return entry.color;
    const bool mono = entry.fixed_pitch || holds(entry.family, "Mono");
    if (name == "monospace") return mono;
    if (name == "serif") return !mono && holds(entry.family, "Serif") && !holds(entry.family, "Sans");
    return (name == "sans-serif" || name == "system-ui") && !mono && holds(entry.family, "Sans");
  };
  // Of "Noto Sans" and "Noto Sans Display", the shorter name is the plainer font.
  const Entry* best = nullptr;
  for (Entry& entry : entries_) {
    if (matches(entry) && (!best || entry.family.size() < best->family.size()) &&
        (sdk::same_family(generic, "emoji") || has(entry, 'a'))) {
      best = &entry;
    }
  }
  return best ? find_family(best->family) : Faces();
}

FileCatalog::Faces FileCatalog::find_fallback(const smalti_fallback_query& query) {
  read_folders();
  std::vector<const Entry*> covering;
  for (Entry& entry : entries_) {
    if ((entry.color || !query.color) && (query.character == 0 || has(entry, query.character)))
      covering.push_back(&entry);
  }
  std::ranges::stable_sort(covering, {},
                           [region = region_suffix(font_language(query.language))](const Entry* entry) {
                             return std::tuple(entry->color, !entry->family.ends_with(region),
                                               holds(entry->family, "Mono"), !holds(entry->family, "Sans"));
                           });
  Faces faces;
  for (const Entry* entry : covering) {
    const auto same = [entry](const smalti_face& face) { return entry->family == face.family; };
    if (faces.size() < max_fallbacks && std::ranges::none_of(faces, same)) faces.push_back(entry->facts);
  }
  return faces;
}

}  // namespace smalti::fonts
