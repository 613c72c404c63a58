// Line height and `vertical-align` (CSS 2 §10.8).
//
// 1. Collect the boxes on the line: the paragraph, the spans and the atomic spans. A span's extent is that of
//    its strut and, with `line-height: normal`, of the fallback fonts that its own text uses.
// 2. From the innermost outwards, shift each box against its parent's baseline, and add it to the parent's
//    extent. A box that is aligned to `top` or `bottom` waits for its aligned subtree, which it may stretch.
// 3. From the outermost inwards, sum the shifts.
//
// CSS leaves the offsets of `sub` and `super` to the browser; these are Chromium's.
#include "text/lines/line_box.hpp"

namespace smalti::detail {
namespace {

using To = VerticalAlign::To;

bool is_line_relative(const InlineNode& node) {
  return node.box->vertical_align.to == To::top || node.box->vertical_align.to == To::bottom;
}

/// Truncates to 1/64 of a device pixel.
double to_layout_units(double pixels) {
  return std::trunc(pixels * 64) / 64;
}

/// How far the baseline of a box with this extent lies below its parent's.
double shift_in_parent(const ShapedContent& text, std::uint32_t node, const LineExtent& extent) {
  const auto [to, raise] = text.nodes[node].box->vertical_align;
  const std::uint32_t parent = text.nodes[node].parent;
  const NodeFont& font = text.fonts[parent];
  const double scale = text.device_scale, em = text.nodes[parent].style->size * scale;
  switch (to) {
    case To::sub: return to_layout_units(em / 5) + 1;
    case To::super: return -to_layout_units(em / 3) - 1;
    case To::middle:
      return to_layout_units((extent.above - extent.below) / 2) -
             std::round(font.chain->primary()->metrics().x_height * em * 32) / 64;
    case To::text_top: return extent.above - font.strut.ascent;
    case To::text_bottom: return font.strut.descent - extent.below;
    default: return -to_layout_units(raise.of(text.fonts[node].strut.extent.height() / scale) * scale);
  }
}

LineExtent atomic_extent(const LineContext& context, std::uint32_t node) {
  const Sides<Length>& margin = context.text.nodes[node].box->margin;
  const double baseline = atomic_baseline(context, node), scale = context.text.device_scale;
  return {(margin.top.of(context.width) + baseline) * scale,
          (context.atomic_size(node).size.height - baseline + margin.bottom.of(context.width)) * scale};
}

/// The same as the general case gives for text without spans.
LineExtent plain_line_extent(const ShapedContent& text, const BrokenLine& line) {
  LineExtent extent = text.fonts[0].strut.extent;
  if (text.nodes[0].style->line_height) return extent;
  walk_line(
      text, line, [](const InlineMark&) {},
      [&extent](const ShapedItem& item, std::uint32_t, std::uint32_t) { extent.include(item.extent); });
  return extent;
}

}  // namespace

void LineBoxAligner::AlignedBox::include(const LineExtent& other) {
  if (!extent) extent = other;
  extent->include(other);
}

std::size_t LineBoxAligner::index_of(std::uint32_t node) const {
  return std::ranges::lower_bound(boxes_, node, {}, &AlignedBox::node) - boxes_.begin();
}

std::uint32_t LineBoxAligner::add_box(const LineContext& context, std::uint32_t node) {
  const ShapedContent& text = context.text;
  const InlineNode& added = text.nodes[node];
  const auto index = static_cast<std::uint32_t>(boxes_.size());
  AlignedBox box{node};
  if (node != 0) {
    const auto parent = static_cast<std::uint32_t>(index_of(added.parent));
    box.container = is_line_relative(added) ? boxes_[parent].subtree_root : parent;
    box.subtree_root = is_line_relative(added) ? index : boxes_[parent].subtree_root;
  }
  if (added.kind == TextSpan::Kind::atomic) {
    box.extent = atomic_extent(context, node);
  } else if (!text.paragraph.line_height_quirk || added.has_left_edge || added.has_right_edge) {
    box.extent = text.fonts[node].strut.extent;
  }
  boxes_.push_back(box);
  return index;
}

void LineBoxAligner::collect(const LineContext& context, const BrokenLine& line) {
  const ShapedContent& text = context.text;
  std::uint32_t current = open_node_at(text, line.begin);
  std::vector<std::uint32_t> continued;
  for (std::uint32_t node = current; node != 0; node = text.nodes[node].parent) continued.push_back(node);
  boxes_.clear();
  add_box(context, 0);
  for (auto node = continued.rbegin(); node != continued.rend(); ++node) add_box(context, *node);

  const auto on_mark = [&](const InlineMark& mark) {
    if (mark.kind == InlineMark::Kind::open) add_box(context, current = mark.node);
    if (mark.kind == InlineMark::Kind::close) current = text.nodes[mark.node].parent;
  };
  const auto on_piece = [&](const ShapedItem& item, std::uint32_t begin, std::uint32_t) {
    if (text.units[begin].is_atomic) {
      add_box(context, text.units[begin].node);
      return;
    }
    AlignedBox& box = boxes_[index_of(current)];
    box.include(text.fonts[current].strut.extent);
    if (!text.nodes[current].style->line_height) box.include(item.extent);
  };
  walk_line(text, line, on_mark, on_piece);
  // Even with the quirk, a line that has nothing but its forced break has a height.
  if (line.end == line.begin.offset && line.end < line.next.offset)
    boxes_.back().include(text.fonts[boxes_.back().node].strut.extent);
}

void LineBoxAligner::make_room_at_edges(AlignedBox& box) {
  if (box.top_height <= 0 && box.bottom_height <= 0) return;
  LineExtent extent = box.extent.value_or(LineExtent{});
  if (box.bottom_first) extent.above = std::max(extent.above, box.bottom_height - extent.below);
  extent.below = std::max(extent.below, box.top_height - extent.above);
  extent.above = std::max(extent.above, box.bottom_height - extent.below);
  box.extent = extent;
}

void LineBoxAligner::align_in_container(const ShapedContent& text, AlignedBox& box) {
  AlignedBox& container = boxes_[box.container];
  const LineExtent extent = box.extent.value_or(LineExtent{});
  if (is_line_relative(text.nodes[box.node])) {
    const bool at_bottom = text.nodes[box.node].box->vertical_align.to == To::bottom;
    double& tallest = at_bottom ? container.bottom_height : container.top_height;
    // Boxes come here from the last to the first.
    if (extent.height() >= tallest) container.bottom_first = at_bottom;
    tallest = std::max(tallest, extent.height());
    return;
  }
  if (text.nodes[box.node].box) box.shift = shift_in_parent(text, box.node, extent);
  if (box.extent) container.include({extent.above - box.shift, extent.below + box.shift});
}

LineExtent LineBoxAligner::align(const LineContext& context, const BrokenLine& line) {
  const ShapedContent& text = context.text;
  if (text.nodes.size() == 1) return plain_line_extent(text, line);
  collect(context, line);
  for (std::size_t i = boxes_.size(); i-- > 0;) {
    make_room_at_edges(boxes_[i]);
    if (i > 0) align_in_container(text, boxes_[i]);
  }
  for (AlignedBox& box : std::span(boxes_).subspan(1)) {
    const AlignedBox& container = boxes_[box.container];
    const LineExtent own = box.extent.value_or(LineExtent{}), outer = container.extent.value_or(LineExtent{});
    const To to = text.nodes[box.node].box->vertical_align.to;
    if (to == To::top) box.shift = own.above - outer.above;
    if (to == To::bottom) box.shift = outer.below - own.below;
    box.shift += container.shift;
  }
  return is_phantom(text, line) ? LineExtent{} : boxes_[0].extent.value_or(LineExtent{});
}

bool is_phantom(const PreparedText& text, const BrokenLine& line) {
  if (line.begin.offset < line.next.offset) return false;
  return std::none_of(text.marks.begin() + line.begin.mark, text.marks.begin() + line.next.mark,
                      [&text](const InlineMark& mark) {
                        const InlineNode& node = text.nodes[mark.node];
                        return mark.kind != InlineMark::Kind::point &&
                               (node.has_left_edge || node.has_right_edge);
                      });
}

double atomic_baseline(const LineContext& context, std::uint32_t node) {
  const AtomicSize& atomic = context.atomic_size(node);
  return atomic.baseline.value_or(atomic.size.height +
                                  context.text.nodes[node].box->margin.bottom.of(context.width));
}

}  // namespace smalti::detail
