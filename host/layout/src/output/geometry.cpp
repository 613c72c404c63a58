#include "output/geometry.hpp"

#include "core/box_model.hpp"

namespace smalti::layout {
namespace {

/// Unset if the box is not shown.
std::optional<Rect> rect_on_canvas(const LayoutBox& box) {
  Point offset;
  for (const LayoutBox* each = &box; each != nullptr; each = each->parent) {
    if (!each->output.node) return std::nullopt;
    offset = offset + each->output.rect.origin();
  }
  return Rect{offset.x, offset.y, box.output.rect.width, box.output.rect.height};
}

/// The box that paints the span: the innermost layer that it is in, or else its container.
const LayoutBox* painter_of(const LayoutBox* container, std::uint32_t span) {
  const std::vector<InlineItem>& items = container->inline_content->items;
  if (container->children.empty()) return container;
  for (std::uint32_t depth = items[span].depth + 1, index = span + 1; depth > 0 && index-- > 0;) {
    if (items[index].depth >= depth) continue;
    if (items[index].box != nullptr) return items[index].box;
    depth = items[index].depth;
  }
  return container;
}

void add_overflow(const LayoutBox& box, Point corner, PerAxis<bool> is_clipped, Size& size) {
  if (!box.output.node || box.is_fixed()) return;
  const auto reach = [&](Point far) {
    size = {is_clipped.x ? size.width : std::max(size.width, far.x),
            is_clipped.y ? size.height : std::max(size.height, far.y)};
  };
  corner = corner + box.output.rect.origin();
  if (!box.output.rect.empty()) reach(corner + Point{box.output.rect.width, box.output.rect.height});
  if (box.element != nullptr && box.parent != nullptr) {
    const Overflow& overflow = *box.element->box.overflow;
    is_clipped = {is_clipped.x || box.is_scroll_container || overflow.x != Overflow::Mode::visible,
                  is_clipped.y || box.is_scroll_container || overflow.y != Overflow::Mode::visible};
  }
  if (is_clipped.x && is_clipped.y) return;
  if (const std::optional<Paragraph>& text = box.output.fragment->text->paragraph;
      text && box.inline_content) {
    const ParagraphPart& part = box.output.fragment->text->part;
    for (const TextLine& line :
         text->lines().first(std::min<std::size_t>(part.end_line, text->lines().size())))
      reach(corner + text_corner(box, *box.output.fragment.get()) +
            Point{line.rect.right(), line.rect.bottom()});
  }
  for (const LayoutBox* child : box.children) add_overflow(*child, corner, is_clipped, size);
}

}  // namespace

std::vector<Rect> rects_on_canvas(const Node& element) {
  std::vector<Rect> rects;
  if (const std::optional<Rect> own = element.box ? rect_on_canvas(*element.box) : std::nullopt)
    rects.push_back(*own);
  for (const auto& [box, span] : element.parts) {
    const LayoutBox& painter = span ? *painter_of(box, *span) : *box;
    const std::optional<Rect> outer = rect_on_canvas(painter);
    if (!outer) continue;
    if (!span) {
      rects.push_back(*outer);
      continue;
    }
    for (const SpanFragment& piece : painter.output.fragment->text->paragraph->fragments(*span))
      rects.push_back(
          piece.rect.translated(outer->origin() + text_corner(painter, *painter.output.fragment.get())));
  }
  return rects;
}

Size scroll_size_of(const LayoutBox& root) {
  Size size = root.output.rect.size();
  add_overflow(root, {}, {}, size);
  return size;
}

}  // namespace smalti::layout
