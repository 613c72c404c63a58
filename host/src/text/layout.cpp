#include "text/layout.hpp"

#include <cmath>

#include "text/break_opportunities.hpp"
#include "text/failing.hpp"
#include "text/paragraph/paragraph_builder.hpp"

namespace smalti::detail {
namespace {

double paragraph_width(const ShapedContent& text, const LayoutOptions& options, AtomicSizes sizes) {
  if (options.width && !options.shrink_to_fit) return std::max(0.0, *options.width);
  const double max_content = max_content_width(text, sizes);
  if (!options.width || max_content <= *options.width) return max_content;
  return std::max(*options.width, min_content_width(text, sizes));
}

}  // namespace

std::shared_ptr<const ShapedContent> shape_text(FontLibrary& library, PreparedText prepared,
                                                std::span<const ChainPointer> chains, double device_scale,
                                                bool wraps) {
  if (!(device_scale > 0) || !std::isfinite(device_scale))
    fail_text({ErrorCode::invalid_argument, "text needs a finite device scale above zero"});
  if (prepared.nodes.size() > 1) {
    const std::uint32_t depth = std::ranges::max_element(prepared.nodes, {}, &InlineNode::depth)->depth;
    must(library.limits().check(&Limits::nesting, depth, "the depth of a span"));
  }
  if (wraps) mark_break_opportunities(prepared, library.hyphenator);
  return std::make_shared<const ShapedContent>(std::move(prepared), chains, device_scale, library.shapes);
}

Paragraph lay_out(FontLibrary& library, const std::shared_ptr<const ShapedContent>& text,
                  const LayoutOptions& options, bool ellipsis, AtomicSizes sizes) {
  if (!std::isfinite(options.width.value_or(0)))
    fail_text({ErrorCode::invalid_argument, "text needs a finite width"});
  const double width = paragraph_width(*text, options, sizes);
  LineCursor cursor({*text, width, sizes});
  ParagraphBuilder builder(library, text, cursor.context(), ellipsis);
  while (!cursor.done()) {
    FittedLine line = cursor.fit(0, width);
    line.top = builder.height();
    builder.add(line);
    cursor.advance(line);
  }
  return builder.finish(width);
}

}  // namespace smalti::detail
