#include "inline/inline_layout.hpp"

#include "inline/floats.hpp"
#include "inline/shaping.hpp"

namespace smalti::layout {
namespace {

/// Whether the item takes a place in AtomicSizes. A bullet, which is first if there is one, does too.
bool is_child_item(const InlineItem& item) {
  return item.kind == InlineItem::Kind::atomic || item.kind == InlineItem::Kind::floating ||
         item.kind == InlineItem::Kind::absolute;
}

/// The baseline of an inline block is that of its last line, unless it clips (CSS 2, 10.8.1).
MaybePx atomic_baseline(const LayoutBox& box, const Fragment& fragment) {
  const bool clips = box.kind == LayoutBox::Kind::block && box.is_scroll_container;
  if (box.role == Element::Role::none) return clips ? std::nullopt : fragment.inline_baseline;
  return fragment.inline_baseline.value_or(fragment.height - box.border.bottom - box.padding.bottom);
}

Rect snapped_to_units(const Rect& rect) {
  return Rect::from_edges(to_units(rect.x), to_units(rect.y), to_units(rect.right()),
                          to_units(rect.bottom()));
}

class InlineLayout {
 public:
  InlineLayout(Context& context, LayoutBox& container, const ContainingBlock& content_box, Point corner,
               FloatContext& floats)
      : context_(context),
        container_(container),
        items_(container.inline_content->items),
        content_box_(content_box),
        corner_(corner),
        floats_(floats) {}

  Paragraph break_lines() {
    const ShapedText& text = shaped_content(context_, container_);
    if (!container_.children.empty()) lay_out_children();
    if (!has_floats_ && !floats_.reaches_below(corner_.y))
      return value_or_fail(text.layout(*content_box_.x, sizes_));

    LineBreaker lines(text, *content_box_.x, sizes_);
    for (Px top = corner_.y; !lines.done();) top = place_line(lines, top);
    return value_or_fail(lines.finish());
  }

  /// The bottom of what a <br> at the very end has cleared.
  Px cleared_to() const { return cleared_to_; }

  /// Places the boxes among the items from `index` on that are at least this deep. Returns the next index.
  /// `origin` is the corner of `out` in the container, less the relative offsets that move both.
  std::uint32_t place_children(const Paragraph& paragraph, std::uint32_t index, std::uint32_t depth,
                               Point origin, Layout& out) {
    while (index < items_.size() && items_[index].depth >= depth) {
      const InlineItem& item = items_[index];
      if (item.kind == InlineItem::Kind::inline_box && item.box != nullptr) {
        index = place_layer(paragraph, index, origin, out);
        continue;
      }
      if (is_child_item(item)) place_child(paragraph, index, origin, out);
      ++index;
    }
    return index;
  }

 private:
  struct Child {
    Fragment* fragment = nullptr;
    /// For a float that has been placed.
    std::optional<Point> corner;
  };

  BoxModel model_of(std::uint32_t index) const { return {context_, *items_[index].box, content_box_}; }

  void lay_out_children() {
    children_.resize(items_.size());
    for (std::uint32_t index = 0; index < items_.size(); ++index) {
      const InlineItem& item = items_[index];
      if (item.kind == InlineItem::Kind::bullet) sizes_.push_back(container_.inline_content->bullet_size);
      if (!is_child_item(item)) continue;
      AtomicSize& size = sizes_.emplace_back();
      if (item.kind == InlineItem::Kind::absolute) continue;
      const BoxModel model = model_of(index);
      Fragment& fragment = model.lay_out(Query::layout, model.used_width(AutoWidth::fit_content));
      children_[index].fragment = &fragment;
      if (item.kind == InlineItem::Kind::floating) {
        has_floats_ = true;
      } else {
        size = {{fragment.width, fragment.height}, atomic_baseline(*item.box, fragment)};
      }
    }
  }

  /// The first float of the line that has no place yet.
  const LineFit::Anchor* next_float(const LineFit& line) const {
    const auto found = std::ranges::find_if(line.anchors, [this](const LineFit::Anchor& anchor) {
      return items_[anchor.span].kind == InlineItem::Kind::floating && !children_[anchor.span].corner;
    });
    return found == line.anchors.end() ? nullptr : &*found;
  }

  Px outer_width(std::uint32_t index) const {
    return children_[index].fragment->width + sum(model_of(index).margin, Axis::x);
  }

  void place_float_at(std::uint32_t index, Px top) {
    children_[index].corner = place_float(model_of(index), *children_[index].fragment, floats_, top);
  }

  /// Fits a line beside the floats, at `top` or as little lower as it must be. Returns the top of the next.
  Px place_line(LineBreaker& lines, Px top) {
    for (Px height = 0;;) {
      context_.poll();
      const FloatBand band = floats_.band(top, height);
      const LineFit& line = lines.fit(band.left - corner_.x, std::max(0.0, band.width()));
      // A float stays on its line if it fits beside what comes before it. The line is then broken again.
      if (const LineFit::Anchor* anchor = next_float(line);
          anchor != nullptr &&
          (anchor->advance == 0 || anchor->advance + outer_width(anchor->span) <= band.width())) {
        place_float_at(anchor->span, top);
      } else if (const FloatBand beside = floats_.band(top, line.height); beside.width() < band.width()) {
        height = line.height;
      } else if (band.next_top && line.height > 0 && line.width > band.width() + unit && wraps()) {
        top = *band.next_top;
        height = 0;
      } else {
        return finish_line(lines, line, top);
      }
    }
  }

  bool wraps() const {
    const WhiteSpace white_space = container_.text_style->white_space;
    return white_space != WhiteSpace::nowrap && white_space != WhiteSpace::pre;
  }

  Px finish_line(LineBreaker& lines, const LineFit& line, Px top) {
    Px bottom = top + round_to_units(line.height);
    for (const LineFit::Anchor& anchor : line.anchors) {
      if (items_[anchor.span].kind == InlineItem::Kind::floating && !children_[anchor.span].corner)
        place_float_at(anchor.span, bottom);
    }
    if (line.line_break) {
      const LayoutStyle& style = *items_[*line.line_break].element->style;
      cleared_to_ = floats_.bottom(cleared_sides(style, container_.right_to_left));
      bottom = std::max(bottom, cleared_to_);
    }
    lines.place(top - corner_.y);
    return bottom;
  }

  void place_child(const Paragraph& paragraph, std::uint32_t index, Point origin, Layout& out) const {
    const InlineItem& item = items_[index];
    const Child& child = children_[index];
    if (child.corner) return model_of(index).place(out, *child.fragment, *child.corner - origin);
    const std::span<const SpanFragment> found = paragraph.fragments(index);
    if (found.empty() || item.kind == InlineItem::Kind::floating) return;  // An ellipsis or a clamp hides it.
    Rect rect = snapped_to_units(found.front().rect).translated(corner_);
    if (item.kind == InlineItem::Kind::atomic)
      return model_of(index).place(out, *child.fragment, rect.origin() - origin);

    // A box that would have been a block stands below the line, unless it is the first thing there.
    if (!is_inline_level(item.box->style->display)) {
      const std::span<const TextLine> lines = paragraph.lines();
      const Rect line = found.front().line < lines.size() ? lines[found.front().line].rect : Rect{};
      const Px advance =
          container_.right_to_left ? line.right() - found.front().rect.x : found.front().rect.x - line.x;
      rect = {corner_.x, line.width > 0 && advance > unit ? rect.bottom() : rect.y, *content_box_.x, 0};
    }
    out.children.push_back({item.box, nullptr, rect.translated(-origin)});
  }

  /// An inline box that is painted apart gets a fragment that bounds its pieces, and holds the boxes inside
  /// it.
  std::uint32_t place_layer(const Paragraph& paragraph, std::uint32_t index, Point origin, Layout& out) {
    const InlineItem& item = items_[index];
    const Rect bounds = snapped_to_units(bounds_of(paragraph.fragments(index)));
    Fragment& layer = context_.new_part();
    layer.width = bounds.width;
    layer.height = bounds.height;
    layer.text = PlacedText{paragraph, -bounds.origin(), {index}};
    const Point corner = corner_ + bounds.origin();
    const std::uint32_t next = place_children(paragraph, index + 1, item.depth + 1, corner, layer);
    collect_leaks(*item.box, layer);
    model_of(index).place(out, layer, corner - origin);
    return next;
  }

  Context& context_;
  LayoutBox& container_;
  const std::vector<InlineItem>& items_;
  const ContainingBlock& content_box_;
  const Point corner_;
  FloatContext& floats_;

  /// One for each item, if any is a box.
  std::vector<Child> children_;
  std::vector<AtomicSize> sizes_;
  bool has_floats_ = false;
  Px cleared_to_ = -unlimited;
};

}  // namespace

Rect bounds_of(std::span<const SpanFragment> pieces) {
  if (pieces.empty()) return {};
  Rect bounds = pieces.front().rect;
  for (const SpanFragment& piece : pieces) {
    bounds = Rect::from_edges(std::min(bounds.x, piece.rect.x), std::min(bounds.y, piece.rect.y),
                              std::max(bounds.right(), piece.rect.right()),
                              std::max(bounds.bottom(), piece.rect.bottom()));
  }
  return bounds;
}

MinMax inline_widths(Context& context, LayoutBox& container, const ContainingBlock& content_box) {
  const ShapedText& text = shaped_content(context, container);
  std::vector<AtomicSize> narrowest, widest;
  if (!container.children.empty()) {
    for (const InlineItem& item : container.inline_content->items) {
      MinMax widths;
      if (item.kind == InlineItem::Kind::bullet) {
        widths = widths + container.inline_content->bullet_size.size.width;
      } else if (!is_child_item(item)) {
        continue;
      } else if (item.kind != InlineItem::Kind::absolute) {
        const BoxModel model(context, *item.box, content_box);
        widths = model.contributions() +
                 (item.kind == InlineItem::Kind::floating ? sum(model.margin, Axis::x) : 0);
      }
      narrowest.push_back({{std::max(0.0, widths.min), 0}});
      widest.push_back({{std::max(0.0, widths.max), 0}});
    }
  }
  return {ceil_to_units(text.min_content_width(narrowest)), ceil_to_units(text.max_content_width(widest))};
}

MaybePx lay_out_inline(Context& context, LayoutBox& container, const ContainingBlock& content_box,
                       Point corner, FloatContext& floats, Layout& out) {
  InlineContent& content = *container.inline_content;
  const bool is_plain = container.children.empty() && !floats.reaches_below(corner.y);
  Px cleared_to = -unlimited;
  if (is_plain && content.last_text && content.last_width == *content_box.x) {
    out.text = content.last_text;
  } else {
    InlineLayout layout(context, container, content_box, corner, floats);
    out.text = PlacedText{layout.break_lines()};
    if (!container.children.empty()) layout.place_children(*out.text->paragraph, 0, 0, {}, out);
    cleared_to = layout.cleared_to();
    content.last_text = is_plain ? out.text : Shared<PlacedText>();
    content.last_width = *content_box.x;
  }

  const Paragraph& paragraph = *out.text->paragraph;
  if (paragraph.lines().empty()) return std::nullopt;
  out.first_baseline = corner.y + to_units(paragraph.lines().front().baseline);
  out.last_baseline = out.inline_baseline = corner.y + to_units(paragraph.lines().back().baseline);
  return std::max(corner.y + round_to_units(paragraph.size().height), cleared_to);
}

}  // namespace smalti::layout
