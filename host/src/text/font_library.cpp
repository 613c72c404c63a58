#include "text/font_library.hpp"

#include <algorithm>

#include "plugins/runtime.hpp"
#include "text/failing.hpp"

namespace smalti::detail {

FontLibrary::FontLibrary(Runtime& runtime, FontOptions options)
    : shapes(runtime.limits.shape_cache),
      hyphenator(runtime.log),
      runtime_(runtime),
      options_(std::move(options)),
      loaders_(options_.loaders.size()),
      root_scope(make_scope(nullptr)) {}

const Limits& FontLibrary::limits() const {
  return runtime_.limits;
}

std::shared_ptr<FontScope> FontLibrary::make_scope(std::shared_ptr<FontScope> parent) {
  const std::scoped_lock lock(mutex);
  std::erase_if(scopes_, [](const auto& scope) { return scope.expired(); });
  std::shared_ptr<FontScope> scope(new FontScope{*this, std::move(parent)});
  scopes_.push_back(scope);
  return scope;
}

std::vector<std::shared_ptr<FontScope>> FontLibrary::live_scopes() {
  std::vector<std::shared_ptr<FontScope>> live;
  for (const std::weak_ptr<FontScope>& scope : scopes_) {
    if (auto held = scope.lock()) live.push_back(std::move(held));
  }
  return live;
}

std::vector<FontSource*> FontLibrary::started_sources(
    std::span<const std::shared_ptr<FontScope>> scopes) const {
  std::vector<FontSource*> sources;
  for (const auto& scope : scopes) {
    for (FontSource& source : scope->added) sources.push_back(&source);
  }
  for (const auto& source : loaders_) {
    if (source) sources.push_back(source.get());
  }
  return sources;
}

void FontLibrary::evict(FontInstance::Clock::time_point before) {
  const std::scoped_lock lock(mutex);
  const auto scopes = live_scopes();
  // Chains keep their fonts referenced, so they are dropped first. They are cheap to rebuild from open fonts.
  for (const auto& scope : scopes) scope->chains = FontScope::Chains(FontScope::chain_budget);
  bool any = false;
  for (FontSource* source : started_sources(scopes)) any |= source->evict(before);
  if (any) shapes.clear();
}

FontStats FontLibrary::stats() {
  const std::scoped_lock lock(mutex);
  FontStats stats{{}, shapes.used_bytes(), resolutions, shapes.runs_shaped()};
  const auto scopes = live_scopes();
  for (const FontSource* source : started_sources(scopes)) source->add_to(stats);
  return stats;
}

std::vector<Face> FontLibrary::add_file(std::list<FontSource>& sources, ByteView file,
                                        const FontFileOptions& options) {
  const auto offer_to = [&](const std::string& id) {
    const auto found = std::ranges::find(sources, id, &FontSource::id);
    FontSource& source = found != sources.end()
                             ? *found
                             : sources.emplace_back(runtime_, id, std::span<std::filesystem::path>());
    Result<std::vector<Face>> faces = source.add(file, options);
    // A loader instance without files would serve system fonts from this scope, ahead of its configured
    // order.
    if (!source.has_files()) sources.pop_back();
    return faces;
  };
  for (const std::string& id : options_.loaders) {
    Result<std::vector<Face>> faces = offer_to(id);
    if (faces || faces.error().code != ErrorCode::unsupported_format) return std::move(faces).value();
  }
  return offer_to("memory").value();
}

FontSource& FontLibrary::loader(std::size_t index) {
  if (!loaders_[index])
    loaders_[index] = std::make_unique<FontSource>(runtime_, options_.loaders[index], options_.folders);
  return *loaders_[index];
}

void FontLibrary::log_once(LogLevel level, const std::string& message) {
  constexpr std::size_t max_remembered = 1024;
  if (logged_.size() >= max_remembered) logged_.clear();
  if (logged_.emplace(level, message).second) runtime_.log.write(level, "font", message);
}

void FontLibrary::fail_without_fonts() const {
  std::string message = "there is text, but no fonts were found";
  for (const std::string& id : options_.loaders)
    message += (&id == options_.loaders.data() ? " by the font loader '" : " or '") + id + "'";
  fail_text(
      {ErrorCode::not_found,
       message + "; install a font, name a folder of them with --font-dir, or add a file under 'fonts'"});
}

}  // namespace smalti::detail
