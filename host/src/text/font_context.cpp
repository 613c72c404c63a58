#include <smalti/font_context.hpp>

#include <fmt/format.h>

#include "text/chain_resolver.hpp"
#include "text/face_matching.hpp"
#include "text/failing.hpp"
#include "text/font_library.hpp"
#include "text/layout.hpp"

namespace smalti {
namespace {

std::shared_ptr<const detail::ShapedContent> resolve_and_shape(detail::FontScope& scope, const Text& text,
                                                               double device_scale, bool wraps) {
  detail::PreparedText prepared(text);
  const std::vector<detail::ChainPointer> chains = detail::resolve_chains(scope, prepared);
  return detail::shape_text(scope.library, std::move(prepared), chains, device_scale, wraps);
}

}  // namespace

using detail::catch_text_failure;

FontContext FontContext::scoped() const {
  return {library_, library_->make_scope(scope_)};
}

Result<Paragraph> FontContext::layout(const Text& text, const LayoutOptions& options) const {
  return catch_text_failure(library_->limits(), [&]() -> Result<Paragraph> {
    const auto shaped = resolve_and_shape(*scope_, text, options.device_scale, options.width.has_value());
    return detail::lay_out(*library_, shaped, options, text.paragraph.ellipsis);
  });
}

Result<ShapedText> FontContext::shape(const Text& text, double device_scale) const {
  return catch_text_failure(library_->limits(), [&]() -> Result<ShapedText> {
    return ShapedText(library_, resolve_and_shape(*scope_, text, device_scale, true));
  });
}

Result<Paragraph> FontContext::layout(std::string_view text, TextStyle style,
                                      const LayoutOptions& options) const {
  return layout(Text{{{std::string(text)}}, std::move(style)}, options);
}

Result<> FontContext::preload(std::string_view characters, const TextStyle& style) const {
  return catch_text_failure([&]() -> Result<> {
    const Text text{{{std::string(characters)}}, style};
    detail::resolve_chains(*scope_, detail::PreparedText(text));
    return {};
  });
}

Result<Font> FontContext::find(const TextStyle& style, const FontSynthesis& synthesis) const {
  return catch_text_failure(
      [&]() -> Result<Font> { return Font(detail::primary_font(*scope_, style, synthesis)); });
}

Result<std::vector<std::string>> FontContext::add(ByteView file, const FontFileOptions& options) const {
  return catch_text_failure([&]() -> Result<std::vector<std::string>> {
    const std::scoped_lock lock(library_->mutex);
    std::vector<std::string> families;
    for (const detail::Face& face : library_->add_file(scope_->added, file, options)) {
      if (std::ranges::count(families, face.family) == 0) families.push_back(face.family);
    }
    ++scope_->additions;
    return families;
  });
}

Result<Font> FontContext::open(ByteView file, const FaceOptions& options) const {
  return catch_text_failure([&]() -> Result<Font> {
    const std::scoped_lock lock(library_->mutex);
    std::list<detail::FontSource> sources;
    for (const detail::Face& face : library_->add_file(sources, file, {options.name})) {
      if (face.descriptor.index != options.index) continue;
      return Font(face.source->open(face.descriptor.id, {detail::to_abi_settings(options.variations),
                                                         options.synthesis, options.named_instance}));
    }
    return failure(ErrorCode::not_found,
                   fmt::format("{}: the file has no face {}", options.name, options.index));
  });
}

void FontContext::evict_unused(std::chrono::milliseconds age) const {
  using Clock = detail::FontInstance::Clock;
  const Clock::time_point now = Clock::now();
  if (age <= std::chrono::duration_cast<std::chrono::milliseconds>(now.time_since_epoch()))
    library_->evict(now - age);
}

FontStats FontContext::stats() const {
  return library_->stats();
}

}  // namespace smalti
