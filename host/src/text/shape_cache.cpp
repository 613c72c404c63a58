#include "text/shape_cache.hpp"

#include <cmath>
#include <optional>

#include "base/hash.hpp"
#include "plugins/status.hpp"
#include "text/failing.hpp"

namespace smalti::detail {
namespace {

/// HarfBuzz reads at most five characters of context on each side of a run, which is at most ten code units.
constexpr std::uint32_t context_units = 10;

void narrow_to_context(smalti_shaping& request) {
  const std::uint32_t skipped = request.begin - std::min(request.begin, context_units);
  request.length = std::min(request.length, request.end + context_units) - skipped;
  request.text += skipped;
  request.begin -= skipped;
  request.end -= skipped;
}

std::vector<smalti_shaped_glyph> shape_with_plugin(const FontInstance& font, const smalti_shaping& request) {
  using PluginOutput = std::optional<std::vector<smalti_shaped_glyph>>;
  const smalti_shaped_receiver receive = [](void* context, const smalti_shaped_glyph* glyphs,
                                            std::uint32_t count) {
    try {
      if (glyphs || count == 0) static_cast<PluginOutput*>(context)->emplace(glyphs, glyphs + count);
    } catch (const std::bad_alloc&) {
      static_cast<PluginOutput*>(context)->reset();
    }
  };
  PluginOutput output;
  const smalti_font& table = font.table();
  must(call_plugin(
      [&](smalti_error* error) { return table.shape(table.self, &request, receive, &output, error); }));

  bool valid = output.has_value();
  std::uint32_t previous = request.right_to_left ? request.end : request.begin;
  for (smalti_shaped_glyph& glyph : valid ? std::span(*output) : std::span<smalti_shaped_glyph>()) {
    valid = valid && glyph.cluster >= request.begin && glyph.cluster < request.end &&
            (request.right_to_left ? glyph.cluster <= previous : glyph.cluster >= previous) &&
            std::isfinite(glyph.advance + glyph.offset.x + glyph.offset.y);
    previous = glyph.cluster;
    glyph.cluster -= request.begin;
  }
  if (!valid) {
    fail_text({ErrorCode::plugin_failure,
               std::string("shaping with the font '") + table.info->family + "' gave no usable glyphs"});
  }
  return std::move(*output);
}

}  // namespace

ShapedGlyphs ShapeCache::shape(const FontInstance& font, smalti_shaping request) {
  font.mark_used();
  narrow_to_context(request);
  const std::uint64_t key = Hasher()
                                .add(hash_values(font.glyph_source().key, request.right_to_left,
                                                 request.script, request.begin, request.end))
                                .add_all(std::span(request.text, request.length))
                                .add_all(std::string_view(request.language))
                                .add_all(std::span(request.features, request.feature_count))
                                .value();
  {
    const std::scoped_lock lock(mutex_);
    if (const ShapedGlyphs* found = runs_.find(key)) return *found;
  }
  auto glyphs = std::make_shared<const std::vector<smalti_shaped_glyph>>(shape_with_plugin(font, request));
  ++runs_shaped_;
  const std::scoped_lock lock(mutex_);
  runs_.insert(key, glyphs, 64 + glyphs->size() * sizeof(smalti_shaped_glyph));
  return glyphs;
}

void ShapeCache::clear() {
  const std::scoped_lock lock(mutex_);
  runs_ = decltype(runs_)(budget_);
}

std::uint64_t ShapeCache::used_bytes() {
  const std::scoped_lock lock(mutex_);
  return runs_.used_bytes();
}

}  // namespace smalti::detail
