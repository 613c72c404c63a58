#include "text/lines/line_cursor.hpp"

namespace smalti::detail {
namespace {

/// Browsers balance no more lines than this, which also bounds the cost.
constexpr std::uint32_t max_balanced_lines = 6;

/// The number of lines from `at` to the next forced break. Unset if there are more than `most`, or one
/// overflows.
std::optional<std::uint32_t> count_lines(const LineContext& context, TextPosition at, double width,
                                         std::uint32_t most) {
  for (std::uint32_t count = 1; count <= most; ++count) {
    const BrokenLine line = break_line(context, at, {width, 0, indent_at(context, at), false});
    if (line.width > width + overflow_tolerance) break;
    if (line.forced) return count;
    at = line.next;
  }
  return std::nullopt;
}

/// Bisects for the least width, to a pixel, that needs no more lines than the full width does.
double balanced_width(const LineContext& context, TextPosition at, double width) {
  const std::optional<std::uint32_t> count = count_lines(context, at, width, max_balanced_lines);
  if (count.value_or(1) == 1) return width;
  double too_narrow = 0;
  // The number of steps is bounded too, for widths so large that a pixel is below their precision.
  for (int step = 0; step < 32 && width - too_narrow > 1; ++step) {
    const double middle = (too_narrow + width) / 2;
    (count_lines(context, at, middle, *count) ? width : too_narrow) = middle;
  }
  return width;
}

/// Floats lie side by side at the max-content width, and each on its own at the min-content width.
double content_width(const ShapedContent& text, AtomicSizes sizes, bool wraps_everywhere) {
  const LineContext context{text, 0, sizes};
  double widest = 0;
  for (TextPosition at; at != text.end();) {
    const BrokenLine line =
        break_line(context, at, {wraps_everywhere ? 0 : HUGE_VAL, 0, indent_at(context, at), false});
    double width = line.width;
    for (std::uint32_t mark = at.mark; mark < line.next.mark; ++mark) {
      const std::uint32_t node = text.marks[mark].node;
      if (text.nodes[node].kind != TextSpan::Kind::anchor) continue;
      const double own = context.atomic_size(node).size.width;
      width = wraps_everywhere ? std::max(width, own) : width + own;
    }
    widest = std::max(widest, width);
    at = line.next;
  }
  return round_up_width(widest, text.device_scale);
}

}  // namespace

FittedLine LineCursor::fit(double left, double width) {
  const ShapedContent& text = context_.text;
  FittedLine line{.left = left, .right_to_left = text.is_right_to_left_at(position_.offset)};
  const double right_gap = std::isfinite(width) ? context_.width - left - width : 0;
  line.space = {width, line.right_to_left ? right_gap : left, indent_at(context_, position_)};

  LineSpace breaking = line.space;
  if (text.paragraph.balance && std::isfinite(width)) {
    if (!balance_inset_)
      balance_inset_ = context_.width - balanced_width(context_, position_, context_.width);
    breaking.width = std::min(width, context_.width - *balance_inset_);
  }
  line.range = break_line(context_, position_, breaking);
  line.phantom = is_phantom(text, line.range);
  line.clamped = count_ + 1 == text.paragraph.max_lines && line.range.next.offset < text.size();

  const LineExtent extent = aligner_.align(context_, line.range);
  line.height = extent.height() / text.device_scale;
  line.baseline = extent.above / text.device_scale;
  return line;
}

void LineCursor::advance(const FittedLine& line) {
  position_ = line.range.next;
  clamped_ = line.clamped;
  ++count_;
  if (line.range.forced) balance_inset_.reset();
}

double indent_at(const LineContext& context, TextPosition begin) {
  const TextIndent& indent = context.text.paragraph.indent;
  const bool is_first =
      begin.offset == 0 || (indent.each_line && context.text.string[begin.offset - 1] == '\n');
  return is_first != indent.hanging ? indent.length.of(context.width) : 0;
}

double min_content_width(const ShapedContent& text, AtomicSizes sizes) {
  return content_width(text, sizes, true);
}

double max_content_width(const ShapedContent& text, AtomicSizes sizes) {
  return content_width(text, sizes, false);
}

double round_up_width(double width, double device_scale) {
  // The epsilon absorbs floating-point error.
  return std::max(0.0, std::ceil(width * device_scale * 64 - 1e-3) / 64 / device_scale);
}

}  // namespace smalti::detail
