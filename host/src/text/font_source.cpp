#include "text/font_source.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/hash.hpp"
#include "plugins/runtime.hpp"
#include "plugins/status.hpp"
#include "text/failing.hpp"

namespace smalti::detail {
namespace {

bool is_complete(const smalti_font_loader& table) {
  return table.create && table.destroy && table.add && table.find_family && table.find_fallback && table.open;
}

bool is_complete(const smalti_font* font) {
  if (!sdk::is_long_enough(font) || !sdk::is_long_enough(font->info) || !sdk::is_long_enough(font->glyphs))
    return false;
  const smalti_font_info& info = *font->info;
  return font->glyph_for && font->measure && font->has_feature && font->shape && font->memory && font->trim &&
         font->close && font->glyphs->struct_size >= sizeof *font->glyphs && font->glyphs->outline &&
         font->glyphs->bitmap && (info.axes || info.axis_count == 0) && info.family && info.style &&
         info.postscript_name && info.format &&
         std::isfinite(info.metrics.ascent + info.metrics.descent + info.metrics.line_gap);
}

[[noreturn]] void fail_incomplete(const std::string& id, const char* what) {
  fail_text(
      {ErrorCode::plugin_failure, "the font loader '" + id + "' gave " + what + " that is not complete"});
}

void apply_descriptors(std::span<Face> faces, const FontFileOptions& options) {
  const auto shared = std::make_shared<const FontFileOptions>(options);
  // A variable font may offer both styles, and the one that was asked for is then the one to use.
  const bool has_style = std::ranges::any_of(
      faces, [&](const Face& face) { return options.italic == (face.descriptor.italic != 0); });
  for (Face& face : faces) {
    smalti_face& f = face.descriptor;
    face.options = shared;
    if (options.weight)
      std::tie(f.least_weight, f.most_weight) = std::minmax(options.weight->first, options.weight->second);
    if (options.stretch)
      std::tie(f.least_stretch, f.most_stretch) =
          std::minmax(options.stretch->first, options.stretch->second);
    if (options.italic && !has_style) f.italic = *options.italic;
  }
}

}  // namespace

bool Face::allows(char32_t character) const {
  return !options || options->unicode_ranges.empty() ||
         std::ranges::any_of(options->unicode_ranges, [character](const auto& range) {
           return range.first <= character && character <= range.second;
         });
}

FontSource::FontSource(Runtime& runtime, std::string id, std::span<const std::filesystem::path> folders)
    : id_(std::move(id)),
      table_(runtime.plugins.table<smalti_font_loader>(SMALTI_INTERFACE_FONT_LOADER, id_).value()) {
  if (!is_complete(*table_)) fail_incomplete(id_, "a table");
  std::vector<const char*> names;
  for (const std::filesystem::path& folder : folders) names.push_back(folder.c_str());
  const smalti_font_loader_options options{sizeof options, static_cast<std::uint32_t>(names.size()),
                                           names.data()};
  must(call_plugin(
      [&](smalti_error* error) { return table_->create(&runtime.host, &options, &loader_, error); }));
}

template <class Call>
Result<std::vector<Face>> FontSource::list(const Call& call) {
  struct Listing {
    FontSource* source;
    std::vector<Face> faces;
    bool out_of_memory = false, incomplete = false;
  } listing{this};
  const smalti_face_receiver receive = [](void* context, const smalti_face* face) {
    auto& it = *static_cast<Listing*>(context);
    try {
      if (sdk::is_long_enough(face) && face->family)
        it.faces.push_back({it.source, face->family, sdk::resized(face)});
      else
        it.incomplete = true;
    } catch (const std::bad_alloc&) {
      it.out_of_memory = true;
    }
  };
  SMALTI_TRY(call_plugin([&](smalti_error* error) { return call(receive, &listing, error); }));
  if (listing.out_of_memory) throw std::bad_alloc();
  if (listing.incomplete) fail_incomplete(id_, "a face");
  for (Face& face : listing.faces) {
    if (const auto added = added_faces_.find(face.descriptor.id); added != added_faces_.end())
      face = added->second;
  }
  return std::move(listing.faces);
}

Result<std::vector<Face>> FontSource::add(ByteView file, const FontFileOptions& options) {
  const smalti_font_file given{sizeof given, file.data(), file.size(), options.name.c_str(),
                               options.family.c_str()};
  auto faces = list([&](auto... rest) { return table_->add(loader_, &given, rest...); });
  if (!faces) return faces;
  has_files_ = true;
  apply_descriptors(*faces, options);
  for (const Face& face : *faces) added_faces_.insert_or_assign(face.descriptor.id, face);
  return faces;
}

std::vector<Face> FontSource::find_family(const std::string& family) {
  return list([&](auto... rest) { return table_->find_family(loader_, family.c_str(), rest...); }).value();
}

std::vector<Face> FontSource::find_fallback(char32_t character, const std::string& language, bool color) {
  const smalti_fallback_query query{sizeof query, character, color, language.c_str()};
  return list([&](auto... rest) { return table_->find_fallback(loader_, &query, rest...); }).value();
}

FontPointer FontSource::open(std::uint64_t face, const FaceSettings& settings) {
  const auto& [variations, synthesis, named_instance] = settings;
  const std::uint64_t key = Hasher()
                                .add(face, named_instance, synthesis.bold, synthesis.italic_degrees)
                                .add_all(variations)
                                .value();
  if (const auto found = open_fonts_.find(key); found != open_fonts_.end()) return found->second;

  const smalti_font_options options{
      sizeof options,    named_instance,
      variations.data(), static_cast<std::uint32_t>(variations.size()),
      synthesis.bold,    static_cast<float>(std::tan(synthesis.italic_degrees * std::numbers::pi / 180))};
  const smalti_font* font = nullptr;
  must(call_plugin([&](smalti_error* error) { return table_->open(loader_, face, &options, &font, error); }));
  if (!is_complete(font)) {
    if (font && font->struct_size >= sizeof *font && font->close) font->close(font->self);
    fail_incomplete(id_, "a font");
  }
  // An animated variation axis opens a new font in each frame, so the pool prunes itself without waiting for
  // the app.
  constexpr std::size_t prune_interval = 64;
  if (open_fonts_.size() >= size_after_prune_ + prune_interval) {
    std::erase_if(open_fonts_, [](const auto& entry) { return entry.second.use_count() == 1; });
    size_after_prune_ = open_fonts_.size();
  }
  return open_fonts_[key] = std::make_shared<const FontInstance>(font, id_);
}

bool FontSource::evict(FontInstance::Clock::time_point before) {
  bool any = false;
  std::erase_if(open_fonts_, [&](const auto& entry) {
    const FontPointer& font = entry.second;
    if (font->last_used() > before) return false;
    any = true;
    font->table().trim(font->table().self);
    return font.use_count() == 1;
  });
  return any;
}

void FontSource::add_to(FontStats& stats) const {
  for (const auto& [key, font] : open_fonts_) {
    stats.open_fonts.emplace_back(font);
    stats.cached_bytes += font->table().memory(font->table().self);
  }
}

}  // namespace smalti::detail
