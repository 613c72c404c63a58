#include "text/layout.hpp"

#include <cmath>

#include "text/failing.hpp"
#include "text/line_builder.hpp"

namespace smalti::detail {
namespace {

double widest_line(ShapedText& text, double width, double device_scale) {
  double widest = 0;
  for (std::uint32_t at = 0; at < text.size();) {
    poll_deadline();
    const BrokenLine line = break_line(text, at, width, false);
    widest = std::max(widest, line.width);
    at = line.next;
  }
  // Rounds up to 1/64 of a device pixel, as browsers do. The epsilon absorbs floating-point error.
  return std::max(0.0, std::ceil(widest * device_scale * 64 - 1e-3) / 64 / device_scale);
}

double paragraph_width(ShapedText& text, const LayoutOptions& options) {
  if (options.width && !options.shrink_to_fit) return std::max(0.0, *options.width);
  const double max_content = widest_line(text, HUGE_VAL, options.device_scale);
  if (!options.width || max_content <= *options.width) return max_content;
  return std::max(*options.width, widest_line(text, 0, options.device_scale));
}

void group_shadows(ParagraphData& paragraph, const ShapedText& text) {
  std::unordered_map<std::uint32_t, std::size_t> group_of_run;
  for (std::uint32_t index = 0; index < paragraph.paint_items.size(); ++index) {
    const std::uint32_t run = paragraph.paint_items[index].run;
    const TextStyle& style = *text.runs[run].style;
    if (style.shadows.empty()) continue;
    const auto [entry, is_new] = group_of_run.try_emplace(run, paragraph.shadows.size());
    if (is_new) {
      paragraph.shadows.push_back({style.shadows});
      for (TextShadow& shadow : paragraph.shadows.back().shadows)
        shadow.color = shadow.color.value_or(style.color);
    }
    paragraph.shadows[entry->second].paint_items.push_back(index);
  }
}

}  // namespace

Paragraph lay_out(FontLibrary& library, PreparedText prepared, std::span<const ChainPointer> chains,
                  const ParagraphStyle& style, const LayoutOptions& options) {
  if (!(options.device_scale > 0) || !std::isfinite(options.device_scale + options.width.value_or(0))) {
    fail_text({ErrorCode::invalid_argument, "text needs a finite width, and a device scale above zero"});
  }
  ShapedText text(std::move(prepared), chains, style.right_to_left, library.shapes);
  if (options.width) mark_break_opportunities(text, library.hyphenator);

  auto paragraph = std::make_shared<ParagraphData>();
  const double width = paragraph->size.width = paragraph_width(text, options);
  paragraph->cluster_boxes.reserve(style.max_lines == 0 ? text.size() : 0);
  bool clamped = false;
  for (std::uint32_t at = 0; at < text.size() && !clamped;) {
    poll_deadline();
    const BrokenLine line = break_line(text, at, width);
    at = line.next;
    clamped = at < text.size() && paragraph->lines.size() + 1 == style.max_lines;
    add_line(*paragraph, text, arrange_line(text, line, style, width, clamped), options.device_scale);
  }
  if (!clamped && (text.string.empty() || text.string.back() == '\n')) {
    const double x = arrange_line(text, {.forced = true}, style, width, false).left;
    paragraph->trailing_empty_line = empty_line(*paragraph, text, x, options.device_scale);
  }
  group_shadows(*paragraph, text);
  paragraph->source_offsets.resize(text.units.size());
  std::ranges::transform(text.units, paragraph->source_offsets.begin(), &TextUnit::source);
  paragraph->text = std::move(text.string);
  return Paragraph(std::move(paragraph));
}

}  // namespace smalti::detail
