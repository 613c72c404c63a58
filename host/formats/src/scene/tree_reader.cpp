#include "scene/tree_reader.hpp"

#include <fmt/core.h>
#include <smalti/image_cache.hpp>

#include <unordered_set>

#include "data/encoding.hpp"
#include "scene/content.hpp"

namespace smalti::formats {
namespace {

constexpr double newest_version = 1;

/// Comes before the other keys are looked at, because a newer version may have keys that this one lacks.
void check_version(DataNode root) {
  for (const auto& [key, value] : root.entries()) {
    if (!same_word(key.text(), "version") || value.number() == newest_version) continue;
    value.fail(fmt::format("the file is of version {}, and this Smalti reads version {}",
                           trimmed(value.text()), newest_version),
               ErrorCode::unsupported_format);
  }
}

double extent(DataNode value) {
  const double length = pixels(value);
  if (length < 0) value.fail("a size cannot be negative");
  return length;
}

void read_place(DataNode node, const NodeKeys& keys, Box& box) {
  if (!keys.box) node.fail("a node needs 'box: [x, y, width, height]'");
  const DataNode place = *keys.box;
  expect_list(place, 4, "[x, y, width, height]");
  box.auto_width = same_word(trimmed(place[2].text()), "auto");
  box.auto_height = same_word(trimmed(place[3].text()), "auto");
  if ((box.auto_width || box.auto_height) && !keys.text && !keys.image) {
    place[box.auto_width ? 2 : 3].fail("only a node with 'text' or 'image' can have the size 'auto'");
  }
  box.rect = {pixels(place[0]), pixels(place[1]), box.auto_width ? 0 : extent(place[2]),
              box.auto_height ? 0 : extent(place[3])};
}

/// The canvas clips the root's children, so the root itself has to only where that would look different.
void clip_root(const NodeKeys& keys, Box& box) {
  const bool clipped = std::max(box.overflow->x, box.overflow->y) != Overflow::Mode::visible;
  if (!clipped && (box.edges || box.radii || box.space || box.compositing || keys.scroll || keys.id)) {
    box.overflow.edit().x = box.overflow.edit().y = Overflow::Mode::hidden;
  }
}

class TreeReader {
 public:
  TreeReader(SceneReading& reading, const SceneSource& source)
      : reading_(reading),
        source_(source),
        limits_(reading.engine.limits()),
        images_(reading.engine, source.folder),
        load_image_([this](const std::string& url) { return image(url); }),
        context_{.load_image = &load_image_, .limits = &limits_} {}

  SceneExtent read(DataNode root) {
    if (root.kind() != DataKind::mapping)
      root.fail("a scene is a mapping that starts with 'size: [width, height]'");
    check_version(root);
    const std::uint64_t nodes_before = reading_.nodes;
    count(root, {1, source_.depth});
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
    tree_.edit(BoxTree::root()) = make_box(keys, style, source_.depth);
    read_children(keys, BoxTree::root(), style.inherited, source_.depth + 1);

    reading_.pipelines.push_back({source_.pipeline, std::move(tree_)});
    return {reading_.nodes - nodes_before, deepest_ - source_.depth};
  }

 private:
  void read_children(const NodeKeys& parent_keys, NodeId parent, const InheritedStyle& inherited,
                     std::uint64_t depth) {
    if (!parent_keys.children) return;
    const DataNode children = *parent_keys.children;
    for (std::size_t i = 0; i < children.size(); ++i) {
      count(children[i], {1, depth});
      const NodeKeys keys(children[i], Role::node);
      Style style = keys.compute_style(inherited, context_);
      read_place(children[i], keys, style.box);
      const NodeId node = tree_.add(parent, make_box(keys, style, depth));
      read_children(keys, node, style.inherited, depth + 1);
    }
  }

  Box make_box(const NodeKeys& keys, Style& style, std::uint64_t depth) {
    if (keys.id) style.box.id = unique_id(*keys.id);
    read_content(keys, style, depth);
    finish_box(keys, style);
    return std::move(style.box);
  }

  void read_content(const NodeKeys& keys, Style& style, std::uint64_t depth) {
    bool has_content = false;
    for (const std::optional<DataNode>& content : {keys.text, keys.image, keys.path, keys.view}) {
      if (content && std::exchange(has_content, true)) {
        content->fail("a node has only one of 'text', 'image', 'path' and 'view'; put the other in a child");
      }
    }
    if (keys.view_box && !keys.path) keys.view_box->fail("'view-box' needs 'path'");
    if (keys.text) style.box.content = Shared(read_text(*keys.text, style, context_));
    if (keys.path) style.box.content = Shared(read_drawing(keys, style));
    if (keys.view) style.box.content = Shared(View{read_view(*keys.view, depth + 1)});
    if (keys.image) {
      const Result<ImageRef> image = images_.get(file_name(*keys.image));
      if (!image) keys.image->fail(image.error().message, image.error().code);
      style.picture.image = *image;
      style.box.content = Shared(style.picture);
    }
  }

  PipelineId read_view(DataNode value, std::uint64_t depth) {
    const std::filesystem::path path = local_path(value);
    const auto [known, is_new] = reading_.files.try_emplace(identity_of(path));
    SceneReading::Viewed& viewed = known->second;
    if (!is_new) {
      if (!viewed.extent) value.fail(quoted(value.text()) + " shows itself: the views form a cycle");
      count(value, {viewed.extent->nodes, depth + viewed.extent->depth});
      return viewed.pipeline;
    }
    const Result<Bytes> bytes = reading_.engine.read_resource(path, &Limits::scene_bytes);
    if (!bytes) value.fail(bytes.error().message, bytes.error().code);
    viewed.pipeline = known->first.lexically_proximate(identity_of(reading_.folder / ".")).string();
    const DataTree data = read_data(as_text(*bytes), path.string(), limits_);
    viewed.extent = read_tree(reading_, {data, path.parent_path(), viewed.pipeline, depth});
    count(value, {0, depth + viewed.extent->depth});
    return viewed.pipeline;
  }

  /// The fonts belong to this file alone, so that one scene cannot change how another looks.
  void read_fonts(DataNode fonts) {
    const FontContext own_fonts = reading_.engine.fonts().scoped();
    tree_.use_fonts(own_fonts);
    for (std::size_t i = 0; i < fonts.size(); ++i) {
      std::optional<DataNode> src, family;
      if (fonts[i].kind() != DataKind::mapping) src = fonts[i];
      for (const auto& [key, value] : src ? std::vector<DataEntry>() : fonts[i].entries()) {
        constexpr std::string_view names[] = {"src", "family"};
        if (!same_word(key.text(), names[0]) && !same_word(key.text(), names[1])) {
          key.fail("unknown key " + quoted(key.text()) + " for a font" + suggestion(key.text(), names));
        }
        (same_word(key.text(), names[0]) ? src : family) = value;
      }
      if (!src) fonts[i].fail("a font needs 'src'");
      const Result<Bytes> bytes = reading_.engine.read_resource(local_path(*src));
      if (!bytes) src->fail(bytes.error().message, bytes.error().code);
      const auto added = own_fonts.add(
          *bytes, {local_path(*src).string(), family ? std::string(trimmed(family->text())) : ""});
      if (!added) src->fail(added.error().message, added.error().code);
    }
  }

  static std::string_view file_name(DataNode value) {
    const std::string_view name = trimmed(whole_text(value));
    if (name.empty()) value.fail("expected the name of a file");
    return name;
  }

  std::filesystem::path local_path(DataNode value) const {
    const std::string_view name = file_name(value);
    if (name.find("://") != name.npos) {
      value.fail(quoted(name) + " is a URL, and Smalti never opens a network connection; give a path",
                 ErrorCode::access_denied);
    }
    return source_.folder / name;
  }

  ImageRef image(const std::string& url) const {
    const Result<ImageRef> image = images_.get(url);
    if (!image) throw Mistake(image.error().code, image.error().message);
    return *image;
  }

  std::string unique_id(DataNode value) {
    const std::string_view id = trimmed(whole_text(value));
    if (id.empty()) value.fail("'id' has no value");
    if (!ids_.insert(id).second) value.fail("the id " + quoted(id) + " is given to more than one node");
    return std::string(id);
  }

  void count(DataNode where, SceneExtent added) {
    reading_.nodes += added.nodes;
    deepest_ = std::max(deepest_, added.depth);
    Result<> within = limits_.check(&Limits::nodes, reading_.nodes, "the number of nodes so far");
    if (within) within = limits_.check(&Limits::nesting, deepest_, "the depth of this node");
    if (!within) where.fail(within.error().message, within.error().code);
  }

  SceneReading& reading_;
  const SceneSource& source_;
  const Limits& limits_;
  ImageCache images_;
  std::function<ImageRef(const std::string&)> load_image_;
  ValueContext context_;
  BoxTree tree_;
  std::unordered_set<std::string_view> ids_;
  std::uint64_t deepest_ = 0;
};

}  // namespace

SceneExtent read_tree(SceneReading& reading, const SceneSource& source) {
  if (source.data.repeated_key) throw Mistake(*source.data.repeated_key);
  return TreeReader(reading, source).read(source.data.root());
}

std::filesystem::path identity_of(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path canonical = std::filesystem::canonical(path, error);
  return error ? path.lexically_normal() : canonical;
}

}  // namespace smalti::formats
