#include "wrench/definitions.hpp"

#include <fmt/format.h>

#include <cmath>

namespace smalti::formats::wrench {
namespace {

template <class T>
const T& look_up(const std::map<std::string_view, T>& known, DataNode id, std::string_view kind) {
  const auto found = known.find(id.text());
  if (found == known.end()) {
    id.fail(fmt::format("no {} before this has the id {}", kind, quoted(id.text())), ErrorCode::not_found);
  }
  return found->second;
}

/// Wrench does not clamp scroll offsets, so the content rectangle is extended to cover the offset.
ScrollFrame scroll_frame_of(const Keys& item, const Rect& viewport) {
  const Size size = item.get("content-size", read_size, viewport.size());
  const Point offset = item.get("scroll-offset", read_point, Point{});
  const Point near{std::min(offset.x, 0.0), std::min(offset.y, 0.0)};
  const Point far{std::max(size.width, viewport.width + offset.x),
                  std::max(size.height, viewport.height + offset.y)};
  return {{}, viewport, Rect::from_edges(near.x, near.y, far.x, far.y).translated(viewport.origin()), offset};
}

}  // namespace

bool wants_preserve_3d(const Keys& item) {
  return item.choice("transform-style", {"flat", "preserve-3d"}) == 1;
}

Definitions::Definitions(SceneBuilder& builder, Resources& resources, double device_scale,
                         std::function<void()> count_link)
    : builder_(builder), resources_(resources), count_link_(std::move(count_link)) {
  spaces_["root-reference-frame"] = {.scale = device_scale};
}

ItemContext Definitions::named(const Keys& item, const ItemContext& inside) {
  // A pipeline's id is a list, and names no space.
  if (const auto id = item.find("id"); id && id->kind() == DataKind::scalar)
    spaces_[id->text()] = inside.space;
  return inside;
}

ItemContext Definitions::add_root_scroll_frame(const Keys& root, Size canvas) {
  Space space = spaces_["root-reference-frame"];
  if (root.find("scroll-offset"))
    space.id =
        builder_.add_scroll_frame(space.id, scroll_frame_of(root, {0, 0, canvas.width, canvas.height}));
  return {spaces_["root-scroll-node"] = space};
}

ItemContext Definitions::add_reference_frame(const Keys& item, const ItemContext& context, Size canvas) {
  const Rect bounds = item.get("bounds", read_rect, Rect{0, 0, canvas.width, canvas.height});
  const auto origin = [&](std::string_view key) { return item.get(key, read_point, bounds.center()); };
  const auto transform = item.find("transform"), perspective = item.find("perspective");
  if (transform && perspective) perspective->fail("a frame has 'transform' or 'perspective', but not both");
  const Transform own = transform     ? read_transform(*transform, origin("transform-origin"))
                        : perspective ? read_perspective(*perspective, origin("perspective-origin"))
                                      : Transform{};
  const Point corner = context.origin + bounds.origin();
  const bool preserves = perspective || wants_preserve_3d(item);
  const SpatialId id = builder_.add_reference_frame(
      context.space.id, {Transform::translate(corner.x, corner.y) * own, {}, preserves});
  const double stretch =
      std::max(std::hypot(own.at(0, 0), own.at(1, 0)), std::hypot(own.at(0, 1), own.at(1, 1)));
  return named(item, {{id, context.space.scale * stretch, preserves}, {}, context.wraps_backdrop});
}

ItemContext Definitions::add_scroll_frame(const Keys& item, const ItemContext& context) {
  ScrollFrame frame = scroll_frame_of(item, read_rect(item["bounds"]).translated(context.origin));
  if (const std::optional<DataNode> id = item.find("id")) {
    if (item.flag("clip-to-frame")) clips_[id->text()] = {context.space.id, {BoxClip{{frame.viewport}}}};
    // A file may use an id again. Scrolling by that id then moves the first frame.
    if (const auto [name, is_new] = scroll_ids_.emplace(std::string(id->text())); is_new) frame.id = *name;
  }
  ItemContext inside = context;
  inside.space.id = builder_.add_scroll_frame(context.space.id, std::move(frame));
  return named(item, inside);
}

ItemContext Definitions::add_sticky_frame(const Keys& item, const ItemContext& context) {
  const auto margin = [&item](std::string_view key) {
    return item.find(key) ? std::optional(item.number(key)) : std::nullopt;
  };
  const Point across = item.get("horizontal-offset-bounds", read_point, Point{});
  const Point down = item.get("vertical-offset-bounds", read_point, Point{});
  ItemContext inside = context;
  inside.space.id = builder_.add_sticky_frame(
      context.space.id,
      {read_rect(item["bounds"]).translated(context.origin),
       {margin("margin-top"), margin("margin-right"), margin("margin-bottom"), margin("margin-left")},
       {across.x, down.x},
       {across.y, down.y},
       item.get("previously-applied-offset", read_point, Point{})});
  return named(item, inside);
}

void Definitions::add_clip(const Keys& item, const ItemContext& context) {
  std::vector<Clip> parts;
  if (const std::optional<DataNode> value = item.find("image-mask")) {
    const Keys mask(*value);
    const DataNode image = mask["image"];
    const bool has_image = image.text() != "invalid";
    const Size size = has_image ? resources_.image(image).size : Size{};
    const Rect rect =
        mask.get("rect", read_rect, Rect{0, 0, size.width, size.height}).translated(context.origin);
    parts.push_back(has_image ? Clip(MaskClip{rect, {Paint(ImagePattern{resources_.mask(image)}, {rect})}})
                              : BoxClip{{rect}});
  }
  for (const DataNode value : item.get("complex", one_or_many, std::vector<DataNode>())) {
    const Keys region(value);
    parts.emplace_back(BoxClip{
        {read_rect(region["rect"]).translated(context.origin), region.get("radius", read_radii, Radii{})},
        region.choice("clip-mode", {"clip", "clip-out"}) == 1});
  }
  if (parts.empty()) parts.emplace_back(BoxClip{{read_rect(item["bounds"]).translated(context.origin)}});
  if (const std::optional<DataNode> id = item.find("id"))
    clips_[id->text()] = {context.space.id, std::move(parts)};
}

void Definitions::add_clip_chain(const Keys& item) {
  const std::optional<DataNode> parent = item.find("parent");
  const ClipChainId chain = chain_of(item["clips"], parent ? clip_chain(*parent) : ClipChainId::none);
  chains_[item["id"].text()] = chain;
}

const Space& Definitions::space(DataNode id) const {
  return look_up(spaces_, id, "spatial node");
}

ClipChainId Definitions::clip_chain(DataNode value) {
  return value.kind() == DataKind::list ? chain_of(value, ClipChainId::none)
                                        : look_up(chains_, value, "clip chain");
}

ClipChainId Definitions::chain_of(DataNode clip_ids, ClipChainId chain) {
  for (const DataNode id : one_or_many(clip_ids)) {
    const ClipDefinition& clip = look_up(clips_, id, "clip");
    for (const Clip& part : clip.parts) {
      count_link_();
      chain = builder_.add_clip(clip.space, part, chain);
    }
  }
  return chain;
}

}  // namespace smalti::formats::wrench
