#include <smalti/shaped_text.hpp>

#include <stdexcept>

#include "text/failing.hpp"
#include "text/layout.hpp"
#include "text/paragraph/paragraph_builder.hpp"

namespace smalti {
namespace {

/// Also turns NaN into zero.
double at_least_zero(double width) {
  return width > 0 ? width : 0;
}

/// Wider than any text, but finite, so that a line can be aligned in it.
double finite_width(double width) {
  return std::min(at_least_zero(width), 1e15);
}

}  // namespace

/// A LineBreaker's state.
class detail::LineSequence {
 public:
  LineSequence(std::shared_ptr<const ShapedContent> content, double width, AtomicSizes given)
      : text(std::move(content)), sizes(given.begin(), given.end()), cursor({*text, width, sizes}) {}

  /// Fills in `report`.
  void describe(const FittedLine& line) {
    report.width = round_up_width(line.range.width, text->device_scale);
    report.height = line.height;
    report.baseline = line.baseline;
    report.anchors.clear();
    report.line_break.reset();
    if (line.range.begin.mark == line.range.next.mark) return;

    const LineContext& context = cursor.context();
    double advance = line.space.indent, hanging = 0;
    const auto on_mark = [&](const InlineMark& mark) {
      const InlineNode& node = text->nodes[mark.node];
      if (node.kind == TextSpan::Kind::anchor) report.anchors.push_back({node.span, advance});
      if (node.kind == TextSpan::Kind::line_break) report.line_break = node.span;
      advance += context.advance_of(mark);
    };
    const auto on_piece = [&](const ShapedItem&, std::uint32_t begin, std::uint32_t end) {
      for (std::uint32_t at = begin; at < end; ++at) {
        const TextUnit& unit = text->units[at];
        hanging += unit.is_atomic             ? context.atomic_advance(unit.node)
                   : text->string[at] == '\t' ? tab_advance(*text, at, line.space.start + advance + hanging)
                                              : text->advances[at];
        if (!unit.hangs) advance += std::exchange(hanging, 0);
      }
    };
    walk_line(*text, line.range, on_mark, on_piece);
  }

  std::shared_ptr<const ShapedContent> text;
  std::vector<AtomicSize> sizes;
  LineCursor cursor;
  std::vector<FittedLine> placed;
  std::optional<FittedLine> fitted;
  LineFit report;
};

double ShapedText::min_content_width(AtomicSizes sizes) const {
  return detail::min_content_width(*content_, sizes);
}

double ShapedText::max_content_width(AtomicSizes sizes) const {
  return detail::max_content_width(*content_, sizes);
}

TextMeasure ShapedText::measure(double width, AtomicSizes sizes) const {
  width = at_least_zero(width);
  TextMeasure result;
  for (detail::LineCursor cursor({*content_, std::isfinite(width) ? width : 0, sizes}); !cursor.done();) {
    const detail::FittedLine line = cursor.fit(0, width);
    cursor.advance(line);
    if (line.phantom) continue;
    result.last_baseline = result.size.height + line.baseline;
    if (result.line_count++ == 0) result.first_baseline = result.last_baseline;
    result.size = {std::max(result.size.width, line.range.width), result.size.height + line.height};
  }
  result.size.width = detail::round_up_width(result.size.width, content_->device_scale);
  return result;
}

Result<Paragraph> ShapedText::layout(double width, AtomicSizes sizes) const {
  return detail::catch_text_failure(library_->limits(), [&]() -> Result<Paragraph> {
    LayoutOptions options;
    if (width != HUGE_VAL) options.width = at_least_zero(width);
    return detail::lay_out(*library_, content_, options, content_->paragraph.ellipsis, sizes);
  });
}

LineBreaker::LineBreaker(const ShapedText& text, double width, AtomicSizes sizes)
    : library_(text.library_),
      lines_(std::make_unique<detail::LineSequence>(text.content_, finite_width(width), sizes)) {}

LineBreaker::LineBreaker(LineBreaker&&) noexcept = default;
LineBreaker& LineBreaker::operator=(LineBreaker&&) noexcept = default;
LineBreaker::~LineBreaker() = default;

bool LineBreaker::done() const {
  return lines_->cursor.done();
}

const LineFit& LineBreaker::fit(double left, double width) {
  if (done()) throw std::logic_error("LineBreaker::fit was called after the last line");
  lines_->fitted = lines_->cursor.fit(left, finite_width(width));
  lines_->describe(*lines_->fitted);
  return lines_->report;
}

void LineBreaker::place(double top) {
  if (!lines_->fitted) throw std::logic_error("LineBreaker::place was called before LineBreaker::fit");
  lines_->fitted->top = top;
  lines_->placed.push_back(*lines_->fitted);
  lines_->cursor.advance(*lines_->fitted);
  lines_->fitted.reset();
}

Result<Paragraph> LineBreaker::finish() const {
  return detail::catch_text_failure(library_->limits(), [&]() -> Result<Paragraph> {
    const detail::LineContext& context = lines_->cursor.context();
    detail::ParagraphBuilder builder(*library_, lines_->text, context, context.text.paragraph.ellipsis);
    for (const detail::FittedLine& line : lines_->placed) builder.add(line);
    return builder.finish(context.width);
  });
}

}  // namespace smalti
