#pragma once

#include <smalti/scene.hpp>
#include <smalti/viewport.hpp>

#include <functional>

namespace smalti {

namespace detail {
struct Changes;
}

/// A pipeline that holds only a part of a long document, and is asked for another as it scrolls.
struct ContentSource {
  struct Part {
    /// It must have the scroll frame, with the extent of the whole content.
    DisplayList list;
    /// The part of the content that the list paints.
    Rect covered;
  };

  ScrollId scroll_frame;
  /// Called, on the thread that applies the transaction, when the viewport comes within half its size of the
  /// edge of what is covered. `visible` is the viewport within the content; the first call gets an empty one.
  /// It must not change the document.
  std::function<Result<Part>(const Rect& visible)> provide;
};

/// Changes to a document, which apply whole or not at all. Whatever the order of the calls, resources come
/// first, then pipelines and the view, then scroll offsets and properties.
class SMALTI_API Transaction {
 public:
  Transaction();
  Transaction(Transaction&&) noexcept;
  Transaction& operator=(Transaction&&) noexcept;
  ~Transaction();

  /// An image that a list holds by handle needs none of these.
  Transaction& add_image(ImageKey key, ImageRef image);
  Transaction& update_image(ImageKey key, ImageRef image);
  /// No pipeline may still use it.
  Transaction& delete_image(ImageKey key);
  /// Likewise, a font that a glyph run holds needs none of these. An instance keeps its font alive.
  Transaction& add_font(FontKey key, Font font);
  Transaction& delete_font(FontKey key);
  Transaction& add_font_instance(FontInstanceKey key, FontKey font, double size);
  Transaction& delete_font_instance(FontInstanceKey key);

  /// Replaces that pipeline alone, and raises its epoch. Scroll offsets and properties keep their values.
  Transaction& set_display_list(DisplayList list, PipelineId pipeline = {});
  Transaction& set_scene(Scene scene, PipelineId pipeline = {});
  Transaction& set_content_source(ContentSource source, PipelineId pipeline = {});
  /// No view may still show it.
  Transaction& remove_pipeline(PipelineId pipeline);
  Transaction& set_root_pipeline(PipelineId pipeline);
  Transaction& set_viewport(const Viewport& view);

  Transaction& scroll_to(ScrollId frame, Point offset, PipelineId pipeline = {});
  Transaction& scroll_by(ScrollId frame, Point distance, PipelineId pipeline = {});

  /// Something must be bound to the key. Lengths are logical pixels.
  Transaction& set_transform(PropertyKey key, const Transform& transform);
  Transaction& set_opacity(PropertyKey key, float opacity);
  Transaction& set_color(PropertyKey key, Color color);

 private:
  friend class Document;
  std::unique_ptr<detail::Changes> changes_;
};

}  // namespace smalti
