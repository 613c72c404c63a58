#pragma once

#include <smalti/scene.hpp>
#include <smalti/viewport.hpp>

#include <functional>

namespace smalti {

namespace detail {
struct Changes;
}

/// Virtualised content: a pipeline that holds one part of a long document, and requests another as it
/// scrolls.
struct ContentSource {
  struct Part {
    /// It must contain the scroll frame, with the full content's extent.
    DisplayList list;
    /// The part of the content that the list paints.
    Rect covered;
  };

  ScrollId scroll_frame;
  /// Called when the viewport comes within half its size of the edge of `covered`, on the thread that applies
  /// the transaction. `visible` is the viewport in content coordinates, and is empty in the first call. It
  /// must not modify the document.
  std::function<Result<Part>(const Rect& visible)> provide;
};

/// An atomic batch of changes to a document. Regardless of call order, resources are applied first, then
/// pipelines and the viewport, then scroll offsets and properties.
class SMALTI_API Transaction {
 public:
  Transaction();
  Transaction(Transaction&&) noexcept;
  Transaction& operator=(Transaction&&) noexcept;
  ~Transaction();

  /// Keyed images. An image that a display list holds as an ImageRef needs no key.
  Transaction& add_image(ImageKey key, ImageRef image);
  Transaction& update_image(ImageKey key, ImageRef image);
  /// The transaction fails if a pipeline still uses the key.
  Transaction& delete_image(ImageKey key);
  /// Keyed fonts, for KeyedGlyphs. A GlyphRun needs no key. An instance keeps its font alive.
  Transaction& add_font(FontKey key, Font font);
  Transaction& delete_font(FontKey key);
  Transaction& add_font_instance(FontInstanceKey key, FontKey font, double size);
  Transaction& delete_font_instance(FontInstanceKey key);

  /// Replaces one pipeline's content, and increments its epoch. Scroll offsets and properties keep their
  /// values.
  Transaction& set_display_list(DisplayList list, PipelineId pipeline = {});
  Transaction& set_scene(Scene scene, PipelineId pipeline = {});
  Transaction& set_content_source(ContentSource source, PipelineId pipeline = {});
  /// The transaction fails if a VirtualView still embeds the pipeline.
  Transaction& remove_pipeline(PipelineId pipeline);
  Transaction& set_root_pipeline(PipelineId pipeline);
  Transaction& set_viewport(const Viewport& view);

  Transaction& scroll_to(ScrollId frame, Point offset, PipelineId pipeline = {});
  Transaction& scroll_by(ScrollId frame, Point distance, PipelineId pipeline = {});

  /// The transaction fails if nothing is bound to the key. Lengths are in logical pixels.
  Transaction& set_transform(PropertyKey key, const Transform& transform);
  Transaction& set_opacity(PropertyKey key, float opacity);
  Transaction& set_color(PropertyKey key, Color color);

  /// Drops the value that transactions gave a key or a scroll frame, so that the display list's own holds
  /// again. Use them when an id passes to new content. Nothing need be bound to the key, and the frame need
  /// not exist.
  Transaction& reset_property(PropertyKey key);
  Transaction& reset_scroll(ScrollId frame, PipelineId pipeline = {});

 private:
  friend class Document;
  std::unique_ptr<detail::Changes> changes_;
};

}  // namespace smalti
