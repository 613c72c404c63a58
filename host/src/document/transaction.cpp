#include "document/changes.hpp"

namespace smalti {

using detail::Changes;

Transaction::Transaction() : changes_(std::make_unique<Changes>()) {}
Transaction::Transaction(Transaction&&) noexcept = default;
Transaction& Transaction::operator=(Transaction&&) noexcept = default;
Transaction::~Transaction() = default;

Transaction& Transaction::add_image(ImageKey key, ImageRef image) {
  changes_->images.push_back({std::move(key), std::move(image), true});
  return *this;
}

Transaction& Transaction::update_image(ImageKey key, ImageRef image) {
  changes_->images.push_back({std::move(key), std::move(image)});
  return *this;
}

Transaction& Transaction::delete_image(ImageKey key) {
  changes_->images.push_back({std::move(key)});
  return *this;
}

Transaction& Transaction::add_font(FontKey key, Font font) {
  changes_->fonts.push_back({std::move(key), std::move(font), true});
  return *this;
}

Transaction& Transaction::delete_font(FontKey key) {
  changes_->fonts.push_back({std::move(key)});
  return *this;
}

Transaction& Transaction::add_font_instance(FontInstanceKey key, FontKey font, double size) {
  changes_->font_instances.push_back({std::move(key), Changes::FontInstance{std::move(font), size}, true});
  return *this;
}

Transaction& Transaction::delete_font_instance(FontInstanceKey key) {
  changes_->font_instances.push_back({std::move(key)});
  return *this;
}

Transaction& Transaction::set_display_list(DisplayList list, PipelineId pipeline) {
  changes_->pipelines.insert_or_assign(std::move(pipeline), std::move(list));
  return *this;
}

Transaction& Transaction::set_scene(Scene scene, PipelineId pipeline) {
  changes_->pipelines.insert_or_assign(std::move(pipeline), std::move(scene));
  return *this;
}

Transaction& Transaction::set_content_source(ContentSource source, PipelineId pipeline) {
  changes_->pipelines.insert_or_assign(std::move(pipeline), std::move(source));
  return *this;
}

Transaction& Transaction::remove_pipeline(PipelineId pipeline) {
  changes_->pipelines.insert_or_assign(std::move(pipeline), Changes::Removal{});
  return *this;
}

Transaction& Transaction::set_root_pipeline(PipelineId pipeline) {
  changes_->root = std::move(pipeline);
  return *this;
}

Transaction& Transaction::set_viewport(const Viewport& view) {
  changes_->view = view;
  return *this;
}

Transaction& Transaction::scroll_to(ScrollId frame, Point offset, PipelineId pipeline) {
  changes_->scrolls.push_back({std::move(pipeline), std::move(frame), offset, false});
  return *this;
}

Transaction& Transaction::scroll_by(ScrollId frame, Point distance, PipelineId pipeline) {
  changes_->scrolls.push_back({std::move(pipeline), std::move(frame), distance, true});
  return *this;
}

Transaction& Transaction::set_transform(PropertyKey key, const Transform& transform) {
  changes_->transforms[std::move(key)] = transform;
  return *this;
}

Transaction& Transaction::set_opacity(PropertyKey key, float opacity) {
  changes_->opacities[std::move(key)] = opacity;
  return *this;
}

Transaction& Transaction::set_color(PropertyKey key, Color color) {
  changes_->colors[std::move(key)] = color;
  return *this;
}

Transaction& Transaction::reset_property(PropertyKey key) {
  changes_->transforms.erase(key);
  changes_->opacities.erase(key);
  changes_->colors.erase(key);
  changes_->resets.push_back(std::move(key));
  return *this;
}

Transaction& Transaction::reset_scroll(ScrollId frame, PipelineId pipeline) {
  changes_->scrolls.push_back({std::move(pipeline), std::move(frame), std::nullopt});
  return *this;
}

}  // namespace smalti
