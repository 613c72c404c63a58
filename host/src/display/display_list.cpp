#include <smalti/display_list.hpp>

#include "display/display_chunk.hpp"
#include "display/offset.hpp"

namespace smalti {
namespace {

using detail::DisplayChunk;
using detail::NestedList;

/// Every stage recurses over nested lists, and so does a list's destructor. A list of this height is nested
/// as a flat copy, which bounds the recursion however an app builds its lists.
constexpr std::uint32_t max_height = 1024;

void flatten(const DisplayChunk& chunk, Point offset, std::vector<DisplayList::Item>& out) {
  chunk.for_each(
      [&](const DisplayList::Item& item) {
        out.push_back(detail::with_offset(item, offset));
        return true;
      },
      [&](const NestedList& nested) {
        flatten(nested.list.chunk(), offset + nested.offset, out);
        return true;
      });
}

std::vector<DisplayList::Item> flat_copy(const DisplayChunk& chunk) {
  std::vector<DisplayList::Item> items;
  items.reserve(chunk.flat_size());
  flatten(chunk, {}, items);
  return items;
}

}  // namespace

DisplayList::DisplayList() = default;
DisplayList::DisplayList(const DisplayList&) = default;
DisplayList::DisplayList(DisplayList&&) noexcept = default;
DisplayList& DisplayList::operator=(const DisplayList&) = default;
DisplayList& DisplayList::operator=(DisplayList&&) noexcept = default;
DisplayList::~DisplayList() = default;

const DisplayChunk& DisplayList::chunk() const {
  return *chunk_;
}

DisplayChunk& DisplayList::edit_chunk() {
  DisplayChunk& chunk = chunk_.edit();
  chunk.scene.clear();
  chunk.flat_items.clear();
  return chunk;
}

DisplayList& DisplayList::add(Primitive primitive) {
  edit_chunk().items.emplace_back(std::move(primitive));
  return *this;
}

DisplayList& DisplayList::push(Push scope) {
  edit_chunk().items.emplace_back(std::make_shared<const Push>(std::move(scope)));
  return *this;
}

DisplayList& DisplayList::pop() {
  edit_chunk().items.emplace_back(Pop{});
  return *this;
}

DisplayList& DisplayList::nest(DisplayList list, Point offset) {
  if (list.empty()) return *this;
  if (list.chunk_->height >= max_height)
    list.chunk_ = DisplayChunk{.items = flat_copy(*list.chunk_), .device_scales = list.chunk_->device_scales};
  constexpr std::uint64_t saturated = std::uint64_t{1} << 48;
  DisplayChunk& chunk = edit_chunk();
  const DisplayChunk& inner = *list.chunk_;
  chunk.nested.push_back({chunk.items.size(), std::move(list), offset});
  chunk.nested_size = std::min(chunk.nested_size + inner.flat_size(), saturated);
  chunk.device_scales.add(inner.device_scales);
  chunk.height = std::max(chunk.height, inner.height + 1);
  return *this;
}

// By value, so that a list can be appended to itself.
// NOLINTNEXTLINE(performance-unnecessary-value-param)
DisplayList& DisplayList::append(DisplayList list, Point offset) {
  if (!list.empty()) edit_chunk().device_scales.add(list.chunk_->device_scales);
  list.chunk_->for_each(
      [&](const Item& item) {
        edit_chunk().items.push_back(detail::with_offset(item, offset));
        return true;
      },
      [&](const NestedList& nested) {
        nest(nested.list, offset + nested.offset);
        return true;
      });
  return *this;
}

bool DisplayList::empty() const {
  return chunk_->flat_size() == 0;
}

std::span<const DisplayList::Item> DisplayList::items() const {
  const DisplayChunk& chunk = *chunk_;
  if (chunk.nested.empty()) return chunk.items;
  return *chunk.flat_items.get<std::vector<Item>>(
      [&] { return std::make_shared<const std::vector<Item>>(flat_copy(chunk)); });
}

DisplayList& DisplayList::rect(const Rect& rect, Paint paint, const Radii& radii) {
  return add(BoxFill{{rect, radii}, std::move(paint)});
}

DisplayList& DisplayList::selection(const Rect& rect, Color color, const Radii& radii) {
  return this->rect(rect, color, radii);
}

DisplayList& DisplayList::cursor(const Rect& rect, Paint paint) {
  return add(BoxFill{.box = {rect}, .paint = std::move(paint), .hairline = true});
}

DisplayList& DisplayList::border(const Rect& rect, const BorderSide& side, const Radii& radii) {
  return add(Border{{rect, radii}, Sides<BorderSide>::all(side)});
}

DisplayList& DisplayList::image(const Rect& rect, ImageRef image, const Radii& radii) {
  return this->rect(rect, Paint(ImagePattern{std::move(image)}, Tiling{rect}), radii);
}

DisplayList& DisplayList::fill(Path path, Paint paint, FillRule rule) {
  return add(PathFill{std::move(path), std::move(paint), rule});
}

DisplayList& DisplayList::stroke(Path path, Paint paint, StrokeStyle style) {
  return add(PathStroke{std::move(path), std::move(paint), std::move(style)});
}

DisplayList& DisplayList::glyphs(Point baseline_origin, GlyphRun run, Color color) {
  return add(Glyphs{baseline_origin, std::move(run), color});
}

DisplayList& DisplayList::push_clip(const Rect& rect, const Radii& radii) {
  return push(Clip(BoxClip{{rect, radii}}));
}

DisplayList& DisplayList::push_opacity(Bindable<float> opacity) {
  return push(StackingContext{.effects = {.opacity = std::move(opacity)}});
}

DisplayList& DisplayList::push_transform(Bindable<Transform> transform, Point origin) {
  return push(StackingContext{.transform = std::move(transform), .origin = origin});
}

}  // namespace smalti
