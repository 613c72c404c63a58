#include "scene/tree_reader.hpp"

#include "scene/content.hpp"
#include "scene/flow_reader.hpp"

namespace smalti::formats {
namespace {

/// The canvas already clips the root's children, so the root clips only where that would look different.
void clip_root(const NodeKeys& keys, Style& style) {
  Box& box = style.box;
  const bool clipped = std::max(box.overflow->x, box.overflow->y) != Overflow::Mode::visible;
  if (!clipped && (box.edges || box.radii || box.space || box.compositing || style.lines || style.mask ||
                   style.transforms || keys.scroll || keys.id)) {
    box.overflow.edit().x = box.overflow.edit().y = Overflow::Mode::hidden;
  }
}

/// The root is the canvas, so nothing else can place or size it.
void reject_placement(const NodeKeys& keys) {
  for (std::size_t i = 0; i < keys.declarations.size(); ++i) {
    const std::string_view name = keys.declarations[i].property->name;
    constexpr std::string_view placing[] = {"width", "height", "inline-size", "block-size", "top",
                                            "right", "bottom", "left",        "float"};
    if (std::ranges::count(placing, name) > 0 || name.starts_with("margin") || name.starts_with("inset"))
      keys.values[i].fail(quoted(name) +
                          " does not belong here: the root takes 'size: [width, height]' and 'padding'");
  }
}

/// Reads nodes that all have their places straight into a BoxTree, which takes far less time and memory than
/// layout. It gives up at the first node that needs more.
class PlacedReader {
 public:
  explicit PlacedReader(NodeReader& reader) : reader_(reader) {}

  std::optional<ReadTree> read(DataNode root, const NodeKeys& keys, const Style& style) && {
    result_.tree.edit(BoxTree::root()) = make_box(root, keys, style, Style());
    return read_children(keys, BoxTree::root(), style) ? std::optional(std::move(result_)) : std::nullopt;
  }

 private:
  bool read_children(const NodeKeys& parent_keys, NodeId parent, const Style& parent_style) {
    if (!parent_keys.children) return true;
    const DataNode children = *parent_keys.children;
    for (std::size_t i = 0; i < children.size(); ++i) {
      poll_deadline();
      const NodeKeys keys(children[i], Role::node);
      if (needs_layout(keys)) return false;
      Style style = keys.compute_style(parent_style, reader_.context);
      const std::optional<BoxLengths> lengths =
          read_box_rect(keys, result_.tree[parent], reader_.context, style);
      if (!lengths) return false;
      const NodeId node = result_.tree.add(parent, make_box(children[i], keys, style, parent_style));
      if (has_percentage(*lengths)) result_.relative_boxes.push_back({node, *lengths});
      if (!read_children(keys, node, style)) return false;
    }
    return true;
  }

  Box make_box(DataNode node, const NodeKeys& keys, const Style& style, const Style& parent_style) {
    Box box = reader_.make_box(node, keys, style, parent_style);
    if (keys.text) box.content = Shared(read_text(*keys.text, style, reader_.context));
    return box;
  }

  NodeReader& reader_;
  ReadTree result_;
};

}  // namespace

ReadTree read_tree(const Engine& engine, const SceneSource& source, SceneBudget& budget,
                   const TreeOptions& options) {
  const DataNode root = source.root;
  const NodeKeys keys(root, Role::root);
  if (!keys.size) root.fail("a scene needs 'size: [width, height]'");
  expect_list(*keys.size, 2, "[width, height]");
  reject_placement(keys);
  NodeReader reader(engine, source, budget);
  if (keys.fonts) reader.read_fonts(*keys.fonts);

  const Style initial;
  Style style = keys.compute_style(initial, reader.context);
  const Canvas own = read_canvas_size(*keys.size, style, reader.context),
               canvas = options.canvas.value_or(own);
  reader.environment.viewport = {canvas.width.value_or(own.width.value_or(0)),
                                 canvas.height.value_or(own.height.value_or(0))};
  if (reader.environment.viewport_is_used) style = keys.compute_style(initial, reader.context);
  style.box.rect = {0, 0, own.width.value_or(0), own.height.value_or(0)};
  const auto sets_color = [](const Declaration& declaration) {
    return declaration.property->name == "background" || declaration.property->name == "background-color";
  };
  if (std::ranges::none_of(keys.declarations, sets_color)) style.box.background_color = white;
  clip_root(keys, style);

  std::optional<ReadTree> result;
  if (!options.always_lay_out && own.width && own.height && canvas.width && canvas.height &&
      !source.has_flow && !needs_layout(keys))
    result = PlacedReader(reader).read(root, keys, style);
  if (!result) {
    reader.forget_ids();
    result.emplace().layout = std::make_unique<LayoutTree>(read_flow(reader, root, keys, std::move(style)));
  }
  if (keys.fonts) {
    result->tree.use_fonts(*reader.environment.fonts);
    if (result->layout) result->layout->use_fonts(*reader.environment.fonts);
  }
  result->canvas = canvas;
  return std::move(*result);
}

}  // namespace smalti::formats
