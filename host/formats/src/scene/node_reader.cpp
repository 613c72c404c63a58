#include "scene/node_reader.hpp"

#include "scene/content.hpp"
#include "scene/font_entry.hpp"

namespace smalti::formats {

NodeReader::NodeReader(const Engine& engine, const SceneSource& source, SceneBudget& budget)
    : environment{.limits = &engine.limits(),
                  .load_image = [this](const std::string& url, std::string_view) { return image(url); },
                  .fonts = engine.fonts()},
      engine_(engine),
      source_(source),
      budget_(budget),
      images_(engine, source.folder) {}

Box NodeReader::make_box(DataNode node, const NodeKeys& keys, const Style& style, const Style& parent_style) {
  budget_.add_lists(node, keys, style, parent_style);
  Box box = to_box(style);
  if (keys.id) box.id = unique_id(*keys.id);
  read_content(keys, style, box);
  read_scroll(keys, box);
  return box;
}

void NodeReader::read_content(const NodeKeys& keys, const Style& style, Box& box) {
  bool has_content = false;
  for (const std::optional<DataNode>& content : {keys.text, keys.image, keys.path, keys.view}) {
    if (content && std::exchange(has_content, true)) {
      content->fail("a node has only one of 'text', 'image', 'path' and 'view'; put the other in a child");
    }
  }
  if (keys.view_box && !keys.path) keys.view_box->fail("'view-box' needs 'path'");
  if (keys.path) box.content = Shared(read_drawing(keys, style));
  if (keys.view) box.content = Shared(View{source_.views.at(file_name(*keys.view))});
  if (keys.image) {
    const std::string url(file_name(*keys.image));
    Shared<Picture> picture = style.picture;
    picture.edit().image = keys.image->expect(catch_read_errors(url, [&] { return image(url); }));
    box.content = std::move(picture);
  }
}

void NodeReader::read_fonts(DataNode fonts) {
  const FontContext own_fonts = engine_.fonts().scoped();
  environment.fonts = own_fonts;
  for (std::size_t i = 0; i < fonts.size(); ++i) {
    auto [src, options] = read_font_entry(fonts[i]);
    const UrlContent file = font_file(src);
    budget_.add_font(src, file.bytes.size());
    options.name = file.name;
    src.expect(own_fonts.add(file.bytes, options));
  }
}

UrlContent NodeReader::font_file(DataNode src) const {
  if (equals_ignore_case(file_name(src).substr(0, 5), "data:"))
    return src.expect(read_url(engine_, file_name(src)));
  const std::filesystem::path path = local_path(src, source_.folder);
  return {path.string(), src.expect(engine_.read_resource(path))};
}

/// The boxes keep every image alive, so one that the cache has evicted must not be decoded again.
ImageRef NodeReader::image(const std::string& url) {
  if (const auto known = used_images_.find(url); known != used_images_.end()) return known->second;
  const Result<ImageRef> image = images_.get(url);
  if (!image) throw ReadError(image.error());
  budget_.add_image(*image);
  return used_images_[url] = *image;
}

std::string NodeReader::unique_id(DataNode value) {
  const std::string_view id = trimmed(uncommented_text(value));
  if (id.empty()) value.fail("'id' has no value");
  if (!ids_.insert(id).second) value.fail("the id " + quoted(id) + " is given to more than one node");
  return std::string(id);
}

}  // namespace smalti::formats
