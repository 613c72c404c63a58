#include "face/open_type_font.hpp"

#include FT_FONT_FORMATS_H

#include <smalti/sdk/host.hpp>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "face/color_glyphs.hpp"
#include "face/font_info.hpp"

namespace smalti::fonts {
namespace {

/// Past this, the decoded outlines of a font are dropped, to be decoded again as they are needed.
constexpr std::uint64_t outline_budget = 4 << 20;

FreeTypeFace open_face(const FaceLocation& location, std::uint32_t named_instance) {
  FreeTypeFace face(location.file, location.index);
  if (named_instance == 0) return face;
  if (named_instance > face->style_flags >> 16) {
    throw sdk::Failure(SMALTI_ERROR_NOT_FOUND, location.file.name + ": the font has no named instance " +
                                                   std::to_string(named_instance));
  }
  return {location.file, (location.index & 0xffff) | named_instance << 16};
}

std::vector<float> vary(const FreeTypeFace& face, std::vector<smalti_font_setting> settings,
                        const smalti_font_options& options) {
  settings.insert(settings.end(), options.variations, options.variations + options.variation_count);
  return apply_variations(
      face, {.variations = settings.data(), .variation_count = static_cast<std::uint32_t>(settings.size())});
}

const char* format_of(const FreeTypeFace& face) {
  if (!face.file().is_woff()) return FT_Get_Font_Format(face.get());
  return face.file().bytes[3] == '2' ? "WOFF2" : "WOFF";
}

const char* or_empty(const char* text) {
  return text ? text : "";
}

}  // namespace

OpenTypeFont::OpenTypeFont(const FaceLocation& location, const smalti_font_options& options)
    : face_(open_face(location, options.named_instance)),
      coordinates_(vary(face_, location.presets, options)),
      synthesis_{options.embolden != 0, options.slant},
      tables_(location.file.is_woff() ? face_.unpacked() : location.file),
      tables_index_(location.file.is_woff() ? 0 : location.index & 0xffff),
      headers_(tables_, tables_index_, coordinates_),
      colr_(headers_, tables_),
      axes_(axes_of(face_)),
      style_(or_empty(face_->style_name)),
      postscript_name_(or_empty(FT_Get_Postscript_Name(face_.get()))) {
  set_outline_size(face_);
  info_ = {.family = or_empty(face_->family_name),
           .style = style_.c_str(),
           .postscript_name = postscript_name_.c_str(),
           .format = format_of(face_),
           .axes = axes_.data(),
           .axis_count = static_cast<std::uint32_t>(axes_.size()),
           .face_count = static_cast<std::uint32_t>(face_->num_faces),
           .named_instance_count = static_cast<std::uint32_t>(face_->style_flags >> 16),
           .units_per_em = hb_face_get_upem(headers_.face()),
           .glyph_count = static_cast<std::uint32_t>(face_->num_glyphs),
           .metrics = metrics_of(face_, headers_)};

  std::vector<float> looks = coordinates_;
  looks.insert(looks.end(),
               {static_cast<float>(tables_index_), synthesis_.embolden ? 1.0F : 0.0F, synthesis_.slant});
  key_ = tables_.identity ^ std::hash<std::string_view>()(
                                {reinterpret_cast<const char*>(looks.data()), looks.size() * sizeof(float)});
}

std::uint32_t OpenTypeFont::glyph_for(std::uint32_t character) noexcept {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(headers_.font(), character, &glyph) ? glyph : 0;
}

smalti_glyph_metrics OpenTypeFont::measure(std::uint32_t glyph) noexcept {
  if (glyph >= info_.glyph_count) return {};
  smalti_glyph_metrics metrics{Shaper::in_ems(hb_font_get_glyph_h_advance(headers_.font(), glyph)),
                               Shaper::in_ems(-hb_font_get_glyph_v_advance(headers_.font(), glyph))};
  try {
    metrics.bounds = ink_of(glyph);
  } catch (const std::exception&) {
    // Non-empty bounds keep the glyph from being culled, so that rasterising it reports the error.
    metrics.bounds = info_.metrics.bounds;
  }
  return metrics;
}

// A graph is slanted as a whole, and is not emboldened, because its outlines are clips under transforms.
std::optional<PaintNode> OpenTypeFont::graph_of(std::uint32_t glyph, smalti_color foreground) const {
  const float unit = 1 / static_cast<float>(info_.units_per_em);
  return colr_.paint_graph(glyph, {unit, 0, synthesis_.slant * unit, -unit, 0, 0}, foreground);
}

OutlineSource OpenTypeFont::graph_outlines() {
  const auto plain_outline = [this](std::uint32_t glyph) {
    if (!synthesis_.embolden && synthesis_.slant == 0) return outline(glyph);
    const std::scoped_lock lock(mutex_);
    return std::make_shared<const sdk::GlyphOutline>(load_outline(face_, glyph, {}));
  };
  const auto fill = [this](const sdk::GlyphOutline& shape, const smalti_affine& to_pixels,
                           sdk::GlyphBitmap& mask) {
    const std::scoped_lock lock(mutex_);
    fill_outline(face_, shape, to_pixels, mask);
  };
  return {plain_outline, fill, static_cast<float>(info_.units_per_em)};
}

smalti_rect OpenTypeFont::ink_of(std::uint32_t glyph) {
  if (const std::optional<PaintNode> graph = graph_of(glyph, {}))
    return graph_bounds(*graph, graph_outlines(), {1, 0, 0, 1, 0, 0});
  std::vector<smalti_point> points;
  for (const ColorLayer& layer :
       has_color() ? color_layers(headers_, glyph, {}) : std::vector<ColorLayer>()) {
    const auto shape = outline(layer.glyph);
    points.insert(points.end(), shape->points.begin(), shape->points.end());
  }
  if (points.empty() && has_color()) {
    const std::scoped_lock lock(mutex_);
    const std::optional<EmbeddedBitmap> picture = load_embedded_bitmap(face_, glyph);
    set_outline_size(face_);
    if (picture) return picture->bounds;
  }
  return points.empty() ? bounds_of(outline(glyph)->points) : bounds_of(points);
}

bool OpenTypeFont::has_feature(smalti_tag feature) noexcept {
  return headers_.has_feature(feature);
}

std::shared_ptr<const Shaper> OpenTypeFont::shaper() {
  const std::scoped_lock lock(mutex_);
  if (!shaper_) shaper_ = std::make_shared<const Shaper>(tables_, tables_index_, coordinates_);
  return shaper_;
}

std::vector<smalti_shaped_glyph> OpenTypeFont::shape(const smalti_shaping& shaping) {
  return shaper()->shape(shaping);
}

std::shared_ptr<const sdk::GlyphOutline> OpenTypeFont::outline(std::uint32_t glyph) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = outlines_.find(glyph); found != outlines_.end()) return found->second;
  return keep(glyph, load_outline(face_, glyph, synthesis_));
}

std::shared_ptr<const sdk::GlyphOutline> OpenTypeFont::keep(std::uint32_t glyph, sdk::GlyphOutline outline) {
  auto loaded = std::make_shared<const sdk::GlyphOutline>(std::move(outline));
  if (outline_bytes_ > outline_budget) {
    outlines_.clear();
    outline_bytes_ = 0;
  }
  constexpr std::uint64_t bookkeeping = 128;
  outline_bytes_ += bookkeeping + loaded->verbs.capacity() + loaded->points.capacity() * sizeof(smalti_point);
  return outlines_[glyph] = std::move(loaded);
}

FreeTypeFace OpenTypeFont::borrow_face() {
  if (const std::scoped_lock lock(mutex_); !spare_faces_.empty()) {
    FreeTypeFace face = std::move(spare_faces_.back());
    spare_faces_.pop_back();
    return face;
  }
  FreeTypeFace face(tables_, tables_index_);
  std::vector<smalti_font_setting> settings;
  settings.reserve(coordinates_.size());
  for (std::size_t i = 0; i < coordinates_.size(); ++i) settings.push_back({axes_[i].tag, coordinates_[i]});
  vary(face, std::move(settings), {});
  set_outline_size(face);
  return face;
}

// An FT_Face serves one thread at a time, so each task borrows one.
void OpenTypeFont::decode_outlines(const smalti_host& host, std::vector<std::uint32_t> glyphs) {
  // A task is long enough to repay waking a thread, and a batch fits in the budget even for CJK outlines.
  constexpr std::size_t glyphs_per_task = 8, max_glyphs = 3000;
  {
    const std::scoped_lock lock(mutex_);
    std::erase_if(glyphs, [this](std::uint32_t glyph) { return outlines_.contains(glyph); });
  }
  std::ranges::sort(glyphs);
  glyphs.erase(std::unique(glyphs.begin(), glyphs.end()), glyphs.end());
  glyphs.resize(std::min(glyphs.size(), max_glyphs));
  const auto tasks = static_cast<std::uint32_t>((glyphs.size() + glyphs_per_task - 1) / glyphs_per_task);
  const auto decode = [&](std::uint32_t task, std::uint32_t) {
    FreeTypeFace face = borrow_face();
    const std::size_t first = task * glyphs_per_task;
    for (const std::uint32_t glyph :
         std::span(glyphs).subspan(first, std::min(glyphs_per_task, glyphs.size() - first))) {
      try {
        sdk::GlyphOutline outline = load_outline(face, glyph, synthesis_);
        const std::scoped_lock lock(mutex_);
        keep(glyph, std::move(outline));
      } catch (const sdk::Failure&) {
        continue;
      }
    }
    const std::scoped_lock lock(mutex_);
    spare_faces_.push_back(std::move(face));
  };
  if (tasks == 1) decode(0, 0);
  if (tasks > 1) sdk::parallel_for(host, tasks, decode);
}

sdk::GlyphBitmap OpenTypeFont::bitmap(std::uint32_t glyph, const smalti_affine& to_pixels) {
  return rasterize(glyph, to_pixels, {});
}

sdk::GlyphBitmap OpenTypeFont::rasterize(std::uint32_t glyph, const smalti_affine& to_pixels,
                                         const smalti_glyph_options& options) {
  if (auto colored = has_color() ? color_bitmap(glyph, to_pixels, options.foreground) : std::nullopt)
    return std::move(*colored);
  const bool is_hinted = options.hinting != SMALTI_HINTING_NONE && can_hint(to_pixels);
  std::shared_ptr<const sdk::GlyphOutline> shape = is_hinted ? nullptr : outline(glyph);
  const std::scoped_lock lock(mutex_);
  if (is_hinted) {
    shape = std::make_shared<const sdk::GlyphOutline>(
        load_hinted_outline(face_, glyph, synthesis_, std::abs(to_pixels.d), options.hinting));
  }
  sdk::GlyphBitmap coverage = blank_bitmap(bounds_of(shape->points, to_pixels), 1);
  fill_outline(face_, *shape, to_pixels, coverage);
  return coverage;
}

std::optional<sdk::GlyphBitmap> OpenTypeFont::color_bitmap(std::uint32_t glyph,
                                                           const smalti_affine& to_pixels,
                                                           smalti_color foreground) {
  if (const std::optional<PaintNode> graph = graph_of(glyph, foreground))
    return paint_graph(*graph, graph_outlines(), to_pixels);
  const std::vector<ColorLayer> layers = color_layers(headers_, glyph, foreground);
  if (layers.empty()) {
    const std::scoped_lock lock(mutex_);
    const std::optional<EmbeddedBitmap> picture = load_embedded_bitmap(face_, glyph);
    set_outline_size(face_);
    return picture ? std::optional(resample(*picture, to_pixels)) : std::nullopt;
  }
  const auto [left, top, right, bottom] = ink_of(glyph);
  const smalti_point corners[] = {{left, top}, {right, top}, {left, bottom}, {right, bottom}};
  const smalti_rect bounds = bounds_of(corners, to_pixels);
  sdk::GlyphBitmap bitmap = blank_bitmap(bounds, 4);
  for (const ColorLayer& layer : layers) {
    const auto shape = outline(layer.glyph);
    sdk::GlyphBitmap coverage = blank_bitmap(bounds, 1);
    const std::scoped_lock lock(mutex_);
    fill_outline(face_, *shape, to_pixels, coverage);
    paint_layer(coverage, layer.color, bitmap);
  }
  return bitmap;
}

std::uint64_t OpenTypeFont::memory() noexcept {
  const std::scoped_lock lock(mutex_);
  // HarfBuzz does not report its memory use, so this is an estimate.
  constexpr std::uint64_t shaper_bytes = 64 << 10;
  return outline_bytes_ + (shaper_ ? shaper_bytes : 0);
}

void OpenTypeFont::trim() noexcept {
  const std::scoped_lock lock(mutex_);
  shaper_.reset();
  spare_faces_.clear();
  outlines_.clear();
  outline_bytes_ = 0;
}

}  // namespace smalti::fonts
