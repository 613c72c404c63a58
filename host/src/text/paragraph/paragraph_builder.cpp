#include "text/paragraph/paragraph_builder.hpp"

#include "text/failing.hpp"

namespace smalti::detail {

ParagraphBuilder::ParagraphBuilder(FontLibrary& library, std::shared_ptr<const ShapedContent> text,
                                   const LineContext& context, bool ellipsis)
    : limits_(library.limits()),
      context_(context),
      text_(context.text),
      data_(std::make_shared<ParagraphData>(std::move(text))),
      arranger_(context, data_->edits, library.shapes, ellipsis) {}

double ParagraphBuilder::baseline_of(std::uint32_t node, const FittedLine& line) const {
  return line.top + line.baseline + aligner_.baseline_shift(node) / text_.device_scale;
}

void ParagraphBuilder::add_span_fragments(std::span<const LineItem> items, const FittedLine& line) {
  std::vector<SpanFragment>& fragments = data_->fragments;
  std::vector<std::size_t> open;
  for (const LineItem& item : items) {
    if (item.kind < LineItem::Kind::left_edge) continue;
    const InlineEdges edges = context_.edges(item.node);
    if (item.kind == LineItem::Kind::right_edge) {
      SpanFragment& fragment = fragments[open.back()];
      open.pop_back();
      const double right = item.x + item.width - (item.is_outer ? edges.margin.right : 0);
      fragment.rect.width = std::max(0.0, right - fragment.rect.x);
      fragment.has_right_edge = item.is_outer;
      continue;
    }
    const StrutMetrics& strut = text_.fonts[item.node].strut;
    const double baseline = baseline_of(item.node, line);
    const double top = baseline - strut.ascent / text_.device_scale - edges.inside_margin(top_side);
    const double bottom = baseline + strut.descent / text_.device_scale + edges.inside_margin(bottom_side);
    const double left = item.x + (item.is_outer ? edges.margin.left : 0);
    open.push_back(fragments.size());
    fragments.push_back({text_.nodes[item.node].span, static_cast<std::uint32_t>(data_->lines.size()),
                         line.phantom ? Rect{left, line.top, 0, 0} : Rect{left, top, 0, bottom - top},
                         baseline, item.is_outer});
  }
  // Each span that is open repeats on every line, so a short text could ask for very many.
  must(limits_.check(&Limits::nodes, fragments.size(), "the number of a paragraph's fragments"));
}

void ParagraphBuilder::add_leaf(LineItem item, const FittedLine& line) {
  const InlineNode& node = text_.nodes[item.node];
  item.line = static_cast<std::uint32_t>(data_->lines.size());
  if (item.has_glyphs()) {
    item.baseline = baseline_of(item.node, line);
    data_->items.push_back(item);
  } else if (item.kind == LineItem::Kind::atomic) {
    const Size size = context_.atomic_size(item.node).size;
    const double baseline = baseline_of(item.node, line);
    const Rect rect{item.x + node.box->margin.left.of(context_.width),
                    baseline - atomic_baseline(context_, item.node), size.width, size.height};
    data_->fragments.push_back({node.span, item.line, rect, baseline});
  }
}

void ParagraphBuilder::add(const FittedLine& line) {
  poll_deadline();
  arranger_.arrange(line, visual_);
  if (text_.nodes.size() > 1) {
    aligner_.align(context_, line.range);
    const std::vector<LineItem>& all = visual_.untruncated.empty() ? visual_.items : visual_.untruncated;
    add_span_fragments(all, line);
    for (const LineItem& item : all) {
      const InlineNode& node = text_.nodes[item.node];
      if (node.kind != TextSpan::Kind::anchor && node.kind != TextSpan::Kind::break_opportunity) continue;
      data_->fragments.push_back({node.span, static_cast<std::uint32_t>(data_->lines.size()),
                                  Rect{item.x, line.top, 0, line.height}, line.top + line.baseline});
    }
  }
  for (const LineItem& item : visual_.items) add_leaf(item, line);
  clamped_ = line.clamped;
  if (line.phantom) return;
  data_->lines.push_back({{visual_.left, line.top, visual_.width, line.height},
                          line.top + line.baseline,
                          text_.units[line.range.begin.offset].source,
                          text_.units[line.range.end].source});
  data_->size.height = line.top + line.height;
}

TextLine ParagraphBuilder::empty_last_line(double width) {
  const TextPosition end = text_.end();
  arranger_.arrange({.range = {.begin = end, .next = end, .end = end.offset, .forced = true},
                     .space = {.width = width, .indent = indent_at(context_, end)},
                     .right_to_left = text_.is_right_to_left_at(end.offset),
                     .phantom = true},
                    visual_);
  const LineExtent& extent = text_.fonts[0].strut.extent;
  const std::size_t offset = text_.units.back().source;
  return {{visual_.left, height(), 0, extent.height() / text_.device_scale},
          height() + extent.above / text_.device_scale,
          offset,
          offset};
}

Paragraph ParagraphBuilder::finish(double width) {
  data_->size.width = width;
  data_->percentage_base = context_.width;
  if (data_->lines.empty() || (!clamped_ && text_.string.ends_with('\n')))
    data_->trailing_empty_line = empty_last_line(width);
  std::ranges::stable_sort(data_->fragments, {}, &SpanFragment::span);
  // What can fail is done now, while there is a Result to report it in.
  if (needs_outlines(text_)) data_->paint();
  return Paragraph(std::move(data_));
}

}  // namespace smalti::detail
