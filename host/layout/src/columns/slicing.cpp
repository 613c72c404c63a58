#include "columns/slicing.hpp"

#include "core/box_model.hpp"

namespace smalti::layout {
namespace {

/// The initial value of `orphans` and `widows`.
constexpr std::size_t least_lines = 2;

bool is_breakable(const LayoutBox& box) {
  return box.kind == LayoutBox::Kind::block && box.level == LayoutBox::Level::block &&
         !box.is_scroll_container && box.role == Element::Role::none &&
         !box.style->columns->avoid_break_inside;
}

std::span<const TextLine> lines_of(const Fragment& fragment) {
  return fragment.text->paragraph ? fragment.text->paragraph->lines() : std::span<const TextLine>();
}

void add_pieces(const LayoutBox& box, const Fragment& fragment, Px top, std::vector<Piece>& pieces) {
  const std::size_t first = pieces.size();
  if (is_breakable(box)) {
    const std::span<const TextLine> lines = lines_of(fragment);
    const Px text_top = top + text_corner(box, fragment).y;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (i == 0 || (i >= least_lines && lines.size() - i >= least_lines))
        pieces.push_back({text_top + to_units(lines[i].rect.y)});
      pieces.back().bottom = text_top + to_units(lines[i].rect.bottom());
    }
    for (const Placement& child : fragment.children) {
      if (child.fragment != nullptr && child.box->kind != LayoutBox::Kind::inline_layer)
        add_pieces(*child.box, *child.fragment, top + child.rect.y, pieces);
    }
  }
  if (pieces.size() == first) return pieces.push_back({top, top + fragment.height});
  if (box.is_flow_root && box.element == nullptr) return;
  // A box's borders and padding stay with its first and its last piece.
  pieces[first].top = std::min(pieces[first].top, top);
  Piece& last = *std::ranges::max_element(std::span(pieces).subspan(first), {}, &Piece::bottom);
  last.bottom = std::max(last.bottom, top + fragment.height);
}

class Slicer {
 public:
  Slicer(Context& context, std::span<const Slice> slices, Px height)
      : context_(context), slices_(slices), height_(height) {}

  /// `top` is the fragment's, in the strip.
  Fragment& cut(const LayoutBox& box, Fragment& whole, Px top) {
    const std::size_t first = slice_at(top), last = slice_at(top + whole.height - unit);
    if (last <= first || !(is_breakable(box) || box.kind == LayoutBox::Kind::inline_layer)) return whole;
    Fragment& part = context_.new_part();
    static_cast<Outcome&>(part) = whole;
    part.constraints = whole.constraints;
    part.height = std::max(0.0, slices_[first].top + height_ - top);
    const auto shift_of = [&](std::size_t slice) { return slices_[slice].shift - slices_[first].shift; };

    for (Placement child : whole.children) {
      const Px child_top = top + child.rect.y;
      if (child.fragment != nullptr) {
        child.fragment = &cut(*child.box, *child.fragment, child_top);
        child.rect.height = child.fragment->height;
      }
      child.rect = child.rect.translated(shift_of(slice_at(child_top)));
      part.children.push_back(child);
    }
    for (std::size_t slice = first; slice <= last; ++slice) {
      context_.poll();
      const Px from = slice == first ? 0 : slices_[slice].top - top;
      const Px to = slice == last ? whole.height : slices_[slice].top + height_ - top;
      const Rect rect = Rect{0, from, whole.width, to - from}.translated(shift_of(slice));
      if (box.element != nullptr && box.kind == LayoutBox::Kind::block && !box.is_continuation)
        add_decoration(box.element->box, rect, slice == first, slice == last, part);
      if (whole.text) add_text(box, whole, top, slice, shift_of(slice), part);
    }
    return part;
  }

 private:
  std::size_t slice_at(Px y) const {
    const auto next = std::ranges::upper_bound(slices_.subspan(1), y, {}, &Slice::top);
    return static_cast<std::size_t>(next - slices_.subspan(1).begin());
  }

  /// As `box-decoration-break: slice`: there is no border at a cut.
  static void add_decoration(const Box& given, const Rect& rect, bool has_top, bool has_bottom,
                             Fragment& part) {
    Box& decoration = part.edit_extras().underlays.emplace_back(decoration_of(given, rect));
    part.extras->has_inner_decoration = true;
    for (const bool bottom : {false, true}) {
      if (bottom ? has_bottom : has_top) continue;
      if (decoration.edges) decoration.edges.edit().border[bottom ? 2 : 0].width = 0;
      if (decoration.radii)
        decoration.radii.edit()[bottom ? 2 : 0] = decoration.radii.edit()[bottom ? 3 : 1] = {};
    }
  }

  void add_text(const LayoutBox& box, const Fragment& whole, Px top, std::size_t slice, Point shift,
                Fragment& part) const {
    const Point corner = text_corner(box, whole);
    const std::span<const TextLine> lines = lines_of(whole);
    const auto slice_of = [&](const TextLine& line) {
      return slice_at(top + corner.y + line.rect.center().y);
    };
    const auto found = std::ranges::equal_range(lines, slice, {}, slice_of);
    const ParagraphPart range{whole.text->part.span,
                              static_cast<std::uint32_t>(found.begin() - lines.begin()),
                              static_cast<std::uint32_t>(found.end() - lines.begin())};
    if (!part.text) {
      part.text = PlacedText{whole.text->paragraph, whole.text->offset, range};
      return;
    }
    Box& overlay =
        part.edit_extras().overlays.emplace_back(plain_box(Rect{corner.x, corner.y, 0, 0}.translated(shift)));
    overlay.placed_text = PlacedText{whole.text->paragraph, {}, range};
    overlay.visible = box.is_visible;
  }

  Context& context_;
  const std::span<const Slice> slices_;
  const Px height_;
};

}  // namespace

std::vector<Piece> unbreakable_pieces(const LayoutBox& box, const Fragment& strip) {
  std::vector<Piece> found, merged;
  add_pieces(box, strip, 0, found);
  std::ranges::sort(found, {}, &Piece::top);
  for (const Piece& piece : found) {
    if (merged.empty() || (piece.top >= merged.back().bottom && piece.bottom > piece.top))
      merged.push_back(piece);
    merged.back().bottom = std::max(merged.back().bottom, piece.bottom);
  }
  return merged;
}

Fragment& cut_into_slices(Context& context, const LayoutBox& box, Fragment& strip,
                          std::span<const Slice> slices, Px height) {
  return Slicer(context, slices, height).cut(box, strip, 0);
}

}  // namespace smalti::layout
