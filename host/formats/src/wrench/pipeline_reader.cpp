// Walks the items of one pipeline, and drives a SceneBuilder.
#include "wrench/definitions.hpp"
#include "wrench/file_reader.hpp"
#include "wrench/item_sink.hpp"

namespace smalti::formats::wrench {
namespace {

std::string_view type_of(const Keys& item) {
  for (const std::string_view key : {"rect", "image", "text", "glyphs", "box-shadow", "border", "gradient",
                                     "radial-gradient", "conic-gradient"}) {
    if (item.find(key)) return key;
  }
  return item["type"].text();
}

double largest_sigma(const Space& space) {
  constexpr double device_pixels = 100;
  return device_pixels / std::max(space.scale, 1e-6);
}

Effects read_effects(const Keys& item, const Space& space) {
  const std::size_t blend_mode = item.choice(
      "mix-blend-mode", {"normal", "multiply", "screen", "overlay", "darken", "lighten", "color-dodge",
                         "color-burn", "hard-light", "soft-light", "difference", "exclusion", "hue",
                         "saturation", "color", "luminosity", "plus-lighter"});
  Effects effects{.filters = read_filters(item, largest_sigma(space)),
                  .blend_mode = static_cast<BlendMode>(blend_mode),
                  .isolate = item.flag("blend-container")};
  // A trailing opacity filter is folded into the group's opacity, which is cheaper.
  const auto* last = effects.filters.empty() ? nullptr : std::get_if<ColorMatrix>(&effects.filters.back());
  if (const float alpha = last != nullptr ? last->values[18] : 1;
      alpha < 1 && *last == ColorMatrix::opacity(alpha)) {
    effects.opacity = alpha;
    effects.filters.pop_back();
  }
  return effects;
}

class PipelineReader {
 public:
  PipelineReader(FileReader& file, DataNode content, std::uint64_t depth)
      : file_(file),
        canvas_(file.options().canvas),
        current_(content),
        depth_(depth),
        definitions_(builder_, file.resources(), file.options().device_scale, [this] { count(); }),
        sink_(builder_, [this] { count(); }) {}

  WrenchFile::Pipeline read(PipelineId id) && {
    const Keys root(current_);
    read_stacking_context(root, definitions_.add_root_scroll_frame(root, canvas_));
    return {std::move(id), root.node().expect(std::move(builder_).build()), definitions_.take_scroll_ids()};
  }

 private:
  void count() { file_.count(current_, depth_); }

  void read_items(const Keys& container, const ItemContext& context) {
    const std::optional<DataNode> items = container.find("items");
    ++depth_;
    for (std::size_t i = 0; items && i < items->size(); ++i) {
      poll_deadline();
      current_ = (*items)[i];
      count();
      read_item(Keys(current_), context);
      if (const Error* error = builder_.error()) (*items)[i].fail(error->message, error->code);
    }
    --depth_;
  }

  void read_item(const Keys& item, ItemContext context) {
    if (const std::optional<DataNode> id = item.find("spatial-id")) context.space = definitions_.space(*id);
    const std::string_view type = type_of(item);
    if (type == "stacking-context") return read_stacking_context(item, context);
    if (type == "reference-frame")
      return read_items(item, definitions_.add_reference_frame(item, context, canvas_));
    if (type == "scroll-frame") return read_items(item, definitions_.add_scroll_frame(item, context));
    if (type == "sticky-frame") return read_items(item, definitions_.add_sticky_frame(item, context));
    if (type == "clip") {
      definitions_.add_clip(item, context);
      return read_items(item, context);
    }
    if (type == "clip-chain") return definitions_.add_clip_chain(item);
    if (type == "shadow") return read_shadow(item, context);
    if (type == "pop-all-shadows") return sink_.pop_all_shadows();
    read_leaf({item, type, context.origin, file_.resources()}, context);
  }

  void read_leaf(const Item& item, const ItemContext& context) {
    const Keys& keys = item.keys;
    if (item.type == "iframe") {
      if (const auto shown = file_.show(keys["id"], depth_))
        add(keys, context, {VirtualView{item.bounds(), *shown}});
    } else if (item.type == "backdrop-filter") {
      BackdropFilter filter{
          {item.bounds()}, read_filters(keys, largest_sigma(context.space)), context.wraps_backdrop};
      add(keys, context, {std::move(filter)});
    } else if (std::optional<Painted> painted = read_painted(item)) {
      add(keys, context, std::move(*painted));
    } else {
      keys["type"].fail("unknown item type " + quoted(item.type), ErrorCode::unsupported_format);
    }
  }

  Placement placement_of(const Keys& item, const ItemContext& context) {
    const std::optional<DataNode> chain = item.find("clip-chain");
    return {context.space.id, chain ? definitions_.clip_chain(*chain) : ClipChainId::none,
            item.flag("backface-visible", true)};
  }

  void add(const Keys& item, const ItemContext& context, Painted painted) {
    const std::optional<DataNode> clip = item.find("clip-rect");
    sink_.add({std::move(painted), placement_of(item, context),
               clip ? std::optional(read_rect(*clip).translated(context.origin)) : std::nullopt});
  }

  void read_shadow(const Keys& item, const ItemContext& context) {
    sink_.push_shadow({item.get("offset", read_point, Point{}),
                       std::min(item.number("blur-radius") / 2, largest_sigma(context.space)),
                       item.get("color", read_color, black), placement_of(item, context)});
  }

  Space same_plane(const Space& space, bool preserve_3d) {
    return {builder_.add_reference_frame(space.id, {.preserve_3d = preserve_3d}), space.scale, preserve_3d};
  }

  void read_stacking_context(const Keys& item, ItemContext context) {
    if (item.find("transform") || item.find("perspective")) {
      context = definitions_.add_reference_frame(item, context, canvas_);
    } else {
      context.origin = context.origin + item.get("bounds", read_rect, Rect{}).origin();
    }
    Effects effects = read_effects(item, context.space);
    const bool is_layer =
        !effects.filters.empty() || effects.opacity.value < 1 || effects.blend_mode != BlendMode::normal;
    const bool sorts = wants_preserve_3d(item) && !is_layer;
    if (sorts && !context.space.preserves_3d) context.space = same_plane(context.space, true);
    const bool leaves_3d = wants_preserve_3d(item) && is_layer;
    sink_.pop_all_shadows();
    if (is_layer || effects.isolate) context.wraps_backdrop = item.flag("wraps-backdrop-filter");
    builder_.push_group({std::move(effects), placement_of(item, context), sorts});
    // The first frame flattens, so the content of the second is front-facing.
    if (leaves_3d) context.space = same_plane(same_plane(context.space, false), false);
    read_items(item, context);
    sink_.pop_all_shadows();
    builder_.pop_group();
  }

  FileReader& file_;
  Size canvas_;
  DataNode current_;
  std::uint64_t depth_;
  SceneBuilder builder_;
  Definitions definitions_;
  ItemSink sink_;
};

}  // namespace

WrenchFile::Pipeline read_pipeline(FileReader& file, PipelineId id, DataNode content, std::uint64_t depth) {
  return PipelineReader(file, content, depth).read(std::move(id));
}

}  // namespace smalti::formats::wrench
