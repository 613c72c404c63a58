#include "scene/tree_reader.hpp"

#include <smalti/image_cache.hpp>
#include <smalti/url.hpp>

#include <unordered_map>
#include <unordered_set>

#include "scene/content.hpp"
#include "scene/font_entry.hpp"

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

class TreeReader {
 public:
  TreeReader(const Engine& engine, const SceneSource& source, SceneBudget& budget)
      : engine_(engine),
        source_(source),
        budget_(budget),
        images_(engine, source.folder),
        environment_{.limits = &engine.limits(),
                     .load_image = [this](const std::string& url, std::string_view) { return image(url); },
                     .fonts = engine.fonts()} {}

  ReadTree read(std::optional<Size> viewport) && {
    const DataNode root = source_.root;
    NodeKeys keys(root, Role::root);
    if (!keys.size) root.fail("a scene needs 'size: [width, height]'");
    expect_list(*keys.size, 2, "[width, height]");
    if (keys.fonts) read_fonts(*keys.fonts);

    const Style initial;
    Style style = keys.compute_style(initial, context_);
    const Size canvas = read_canvas_size(*keys.size, style, context_);
    environment_.viewport = viewport.value_or(canvas);
    if (environment_.viewport_is_used) style = keys.compute_style(initial, context_);
    style.box.rect = {0, 0, canvas.width, canvas.height};
    const auto sets_color = [](const Declaration& declaration) {
      return declaration.property->name == "background" || declaration.property->name == "background-color";
    };
    if (std::ranges::none_of(keys.declarations, sets_color)) style.box.background_color = white;
    clip_root(keys, style);
    tree_.edit(BoxTree::root()) = make_box(root, keys, style, initial);
    read_children(keys, BoxTree::root(), style);
    return {std::move(tree_), std::move(relative_boxes_)};
  }

 private:
  void read_children(const NodeKeys& parent_keys, NodeId parent, const Style& parent_style) {
    if (!parent_keys.children) return;
    const DataNode children = *parent_keys.children;
    for (std::size_t i = 0; i < children.size(); ++i) {
      poll_deadline();
      const NodeKeys keys(children[i], Role::node);
      Style style = keys.compute_style(parent_style, context_);
      const BoxLengths lengths = read_box_rect(children[i], keys, tree_[parent], context_, style);
      const NodeId node = tree_.add(parent, make_box(children[i], keys, style, parent_style));
      if (has_percentage(lengths)) relative_boxes_.push_back({node, lengths});
      read_children(keys, node, style);
    }
  }

  Box make_box(DataNode node, const NodeKeys& keys, const Style& style, const Style& parent_style) {
    budget_.add_lists(node, keys, style, parent_style);
    Box box = to_box(style);
    if (keys.id) box.id = unique_id(*keys.id);
    read_content(keys, style, box);
    read_scroll(keys, box);
    return box;
  }

  void read_content(const NodeKeys& keys, const Style& style, Box& box) {
    bool has_content = false;
    for (const std::optional<DataNode>& content : {keys.text, keys.image, keys.path, keys.view}) {
      if (content && std::exchange(has_content, true)) {
        content->fail("a node has only one of 'text', 'image', 'path' and 'view'; put the other in a child");
      }
    }
    if (keys.view_box && !keys.path) keys.view_box->fail("'view-box' needs 'path'");
    if (keys.text) box.content = Shared(read_text(*keys.text, style, context_));
    if (keys.path) box.content = Shared(read_drawing(keys, style));
    if (keys.view) box.content = Shared(View{source_.views.at(file_name(*keys.view))});
    if (keys.image) {
      const std::string url(file_name(*keys.image));
      Shared<Picture> picture = style.picture;
      picture.edit().image = keys.image->expect(catch_read_errors(url, [&] { return image(url); }));
      box.content = std::move(picture);
    }
  }

  /// The fonts belong to this file alone, so that one scene cannot change how another looks.
  void read_fonts(DataNode fonts) {
    const FontContext own_fonts = engine_.fonts().scoped();
    tree_.use_fonts(own_fonts);
    environment_.fonts = own_fonts;
    for (std::size_t i = 0; i < fonts.size(); ++i) {
      auto [src, options] = read_font_entry(fonts[i]);
      const UrlContent file = font_file(src);
      budget_.add_font(src, file.bytes.size());
      options.name = file.name;
      src.expect(own_fonts.add(file.bytes, options));
    }
  }

  UrlContent font_file(DataNode src) const {
    if (equals_ignore_case(file_name(src).substr(0, 5), "data:"))
      return src.expect(read_url(engine_, file_name(src)));
    const std::filesystem::path path = local_path(src, source_.folder);
    return {path.string(), src.expect(engine_.read_resource(path))};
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
  Environment environment_;
  const ValueContext context_{.environment = &environment_};
  BoxTree tree_;
  std::vector<RelativeBox> relative_boxes_;
  std::unordered_set<std::string_view> ids_;
};

}  // namespace

ReadTree read_tree(const Engine& engine, const SceneSource& source, SceneBudget& budget,
                   std::optional<Size> viewport) {
  return TreeReader(engine, source, budget).read(viewport);
}

}  // namespace smalti::formats
