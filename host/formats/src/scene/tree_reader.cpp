#include "scene/tree_reader.hpp"

#include <smalti/image_cache.hpp>

#include <unordered_map>
#include <unordered_set>

#include "scene/content.hpp"

namespace smalti::formats {
namespace {

double extent(DataNode value) {
  const double length = pixels(value);
  if (length < 0) value.fail("a size cannot be negative");
  return length;
}

void read_box_rect(DataNode node, const NodeKeys& keys, Box& box) {
  if (!keys.box) node.fail("a node needs 'box: [x, y, width, height]'");
  const DataNode place = *keys.box;
  expect_list(place, 4, "[x, y, width, height]");
  box.auto_width = equals_ignore_case(trimmed(place[2].text()), "auto");
  box.auto_height = equals_ignore_case(trimmed(place[3].text()), "auto");
  if ((box.auto_width || box.auto_height) && !keys.text && !keys.image) {
    place[box.auto_width ? 2 : 3].fail("only a node with 'text' or 'image' can have the size 'auto'");
  }
  box.rect = {pixels(place[0]), pixels(place[1]), box.auto_width ? 0 : extent(place[2]),
              box.auto_height ? 0 : extent(place[3])};
}

/// The canvas already clips the root's children, so the root clips only where that would look different.
void clip_root(const NodeKeys& keys, Box& box) {
  const bool clipped = std::max(box.overflow->x, box.overflow->y) != Overflow::Mode::visible;
  if (!clipped && (box.edges || box.radii || box.space || box.compositing || keys.scroll || keys.id)) {
    box.overflow.edit().x = box.overflow.edit().y = Overflow::Mode::hidden;
  }
}

class TreeReader {
 public:
  TreeReader(const Engine& engine, const SceneSource& source, SceneBudget& budget)
      : engine_(engine),
        source_(source),
        budget_(budget),
        images_(engine, source.folder),
        load_image_([this](const std::string& url) { return image(url); }),
        context_{.load_image = &load_image_, .limits = &engine.limits()} {}

  BoxTree read() && {
    const DataNode root = source_.root;
    NodeKeys keys(root, Role::root);
    if (!keys.size) root.fail("a scene needs 'size: [width, height]'");
    expect_list(*keys.size, 2, "[width, height]");
    if (keys.fonts) read_fonts(*keys.fonts);

    const InheritedStyle initial;
    Style style = keys.compute_style(initial, context_);
    style.box.rect = {0, 0, extent((*keys.size)[0]), extent((*keys.size)[1])};
    if (style.box.rect.empty())
      keys.size->fail("the canvas must be wider and higher than 0", ErrorCode::bad_dimensions);
    const auto sets_color = [](const NodeKeys::Declaration& declaration) {
      return declaration.property->name == "background" || declaration.property->name == "background-color";
    };
    if (std::ranges::none_of(keys.declarations, sets_color)) style.box.background_color = white;
    clip_root(keys, style.box);
    tree_.edit(BoxTree::root()) = make_box(root, keys, style);
    read_children(keys, BoxTree::root(), style.inherited);
    return std::move(tree_);
  }

 private:
  void read_children(const NodeKeys& parent_keys, NodeId parent, const InheritedStyle& inherited) {
    if (!parent_keys.children) return;
    const DataNode children = *parent_keys.children;
    for (std::size_t i = 0; i < children.size(); ++i) {
      const NodeKeys keys(children[i], Role::node);
      Style style = keys.compute_style(inherited, context_);
      read_box_rect(children[i], keys, style.box);
      read_children(keys, tree_.add(parent, make_box(children[i], keys, style)), style.inherited);
    }
  }

  Box make_box(DataNode node, const NodeKeys& keys, Style& style) {
    budget_.add_lists(node, keys, style);
    if (keys.id) style.box.id = unique_id(*keys.id);
    read_content(keys, style);
    finish_box(keys, style);
    return std::move(style.box);
  }

  void read_content(const NodeKeys& keys, Style& style) {
    bool has_content = false;
    for (const std::optional<DataNode>& content : {keys.text, keys.image, keys.path, keys.view}) {
      if (content && std::exchange(has_content, true)) {
        content->fail("a node has only one of 'text', 'image', 'path' and 'view'; put the other in a child");
      }
    }
    if (keys.view_box && !keys.path) keys.view_box->fail("'view-box' needs 'path'");
    if (keys.text) style.box.content = Shared(read_text(*keys.text, style, context_));
    if (keys.path) style.box.content = Shared(read_drawing(keys, style));
    if (keys.view) style.box.content = Shared(View{source_.views.at(file_name(*keys.view))});
    if (keys.image) {
      const std::string url(file_name(*keys.image));
      style.picture.image = keys.image->expect(catch_read_errors(url, [&] { return image(url); }));
      style.box.content = Shared(style.picture);
    }
  }

  /// The fonts belong to this file alone, so that one scene cannot change how another looks.
  void read_fonts(DataNode fonts) {
    const FontContext own_fonts = engine_.fonts().scoped();
    tree_.use_fonts(own_fonts);
    for (std::size_t i = 0; i < fonts.size(); ++i) {
      std::optional<DataNode> src, family;
      if (fonts[i].kind() != DataKind::mapping) src = fonts[i];
      for (const auto& [key, value] : src ? std::vector<DataEntry>() : fonts[i].entries()) {
        constexpr std::string_view names[] = {"src", "family"};
        if (!equals_ignore_case(key.text(), names[0]) && !equals_ignore_case(key.text(), names[1])) {
          key.fail("unknown key " + quoted(key.text()) + " for a font" + suggestion(key.text(), names));
        }
        (equals_ignore_case(key.text(), names[0]) ? src : family) = value;
      }
      if (!src) fonts[i].fail("a font needs 'src'");
      const std::filesystem::path path = local_path(*src, source_.folder);
      const Bytes bytes = src->expect(engine_.read_resource(path));
      budget_.add_font(*src, bytes.size());
      src->expect(own_fonts.add(bytes, {path.string(), family ? std::string(trimmed(family->text())) : ""}));
    }
  }

  /// The boxes keep every image alive, so one that the cache has evicted must not be decoded again.
  ImageRef image(const std::string& url) {
    if (const auto known = used_images_.find(url); known != used_images_.end()) return known->second;
    const Result<ImageRef> image = images_.get(url);
    if (!image) throw ReadError(image.error());
    budget_.add_image(*image);
    return used_images_[url] = *image;
  }

  std::string unique_id(DataNode value) {
    const std::string_view id = trimmed(uncommented_text(value));
    if (id.empty()) value.fail("'id' has no value");
    if (!ids_.insert(id).second) value.fail("the id " + quoted(id) + " is given to more than one node");
    return std::string(id);
  }

  const Engine& engine_;
  const SceneSource& source_;
  SceneBudget& budget_;
  ImageCache images_;
  std::unordered_map<std::string, ImageRef> used_images_;
  std::function<ImageRef(const std::string&)> load_image_;
  ValueContext context_;
  BoxTree tree_;
  std::unordered_set<std::string_view> ids_;
};

}  // namespace

BoxTree read_tree(const Engine& engine, const SceneSource& source, SceneBudget& budget) {
  return TreeReader(engine, source, budget).read();
}

}  // namespace smalti::formats
