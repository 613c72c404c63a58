#pragma once

#include <smalti/export.hpp>
#include <smalti/primitives.hpp>
#include <smalti/scrolling.hpp>
#include <smalti/shared.hpp>
#include <smalti/transform.hpp>

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace smalti {

class Paragraph;
struct ParagraphPart;

namespace detail {
struct DisplayChunk;
}

/// A group with effects, a transform, or both.
struct StackingContext {
  Effects effects;
  /// Clips the group after its filters, and moves with its transform: the place for CSS's mask.
  std::vector<Clip> clips;
  std::optional<Bindable<Transform>> transform;
  /// The transform's origin.
  Point origin;
  /// Puts the contexts inside in this one's 3D space, where they are sorted by depth. A context with
  /// effects or clips is flat all the same.
  bool preserve_3d = false;
  bool backface_visible = true;
};

/// CSS's perspective property: it applies to the transforms of the contexts inside, and flattens nothing.
struct Perspective {
  double distance = 0;
  Point origin;
};

/// A scroll frame, clipped to its viewport.
struct ScrollContainer {
  ScrollFrame frame;
  /// The viewport's corners.
  Radii radii;
  std::optional<Scrollbars> scrollbars;
  /// Marks a further part of the frame with the same id, as z-index can require. The parts scroll together.
  /// Give each the same `frame`, and leave at most one unmarked.
  bool continued = false;
  /// If set, the viewport is a hit area beneath the content, with this id and the kind
  /// `HitTag::scroll_container`.
  std::optional<std::uint64_t> hit_id;
};

/// Opens a scope, which holds until the matching Pop.
using Push = std::variant<Clip, StackingContext, Perspective, ScrollContainer, StickyFrame>;
struct Pop {};

/// What to paint, back to front, in absolute logical pixels: no scope adds a coordinate origin.
/// Errors, such as a NaN or a push without its pop, are reported when the list is submitted.
///
/// A copy costs O(1): copies share their items until one is changed. The const functions are [thread-safe].
class SMALTI_API DisplayList {
 public:
  /// A Push is rare and large, so it is held by pointer.
  using Item = std::variant<Primitive, std::shared_ptr<const Push>, Pop>;

  DisplayList();
  DisplayList(const DisplayList&);
  DisplayList(DisplayList&&) noexcept;
  DisplayList& operator=(const DisplayList&);
  DisplayList& operator=(DisplayList&&) noexcept;
  ~DisplayList();

  DisplayList& add(Primitive primitive);
  DisplayList& push(Push scope);
  DisplayList& pop();

  /// Paints `list` here, translated by `offset`, and holds it by reference, in O(1). Its pushes and pops must
  /// balance. What a document and a renderer built for a nested list is reused in each later list that nests
  /// it again, so keep a list for each widget and rebuild only those that change.
  DisplayList& nest(DisplayList list, Point offset = {});
  /// Copies the items of `list` here, translated by `offset`. Its pushes and pops need not balance. The lists
  /// nested in it stay nested.
  DisplayList& append(DisplayList list, Point offset = {});

  DisplayList& rect(const Rect& rect, Paint paint, const Radii& radii = {});
  /// The highlight behind selected text.
  DisplayList& selection(const Rect& rect, Color color, const Radii& radii = {});
  /// A caret, which blinks if its paint is a colour bound to a key.
  DisplayList& cursor(const Rect& rect, Paint paint);
  DisplayList& border(const Rect& rect, const BorderSide& side, const Radii& radii = {});
  /// Stretched over the rectangle.
  DisplayList& image(const Rect& rect, ImageRef image, const Radii& radii = {});
  DisplayList& fill(Path path, Paint paint, FillRule rule = FillRule::nonzero);
  DisplayList& stroke(Path path, Paint paint, StrokeStyle style = {});
  DisplayList& glyphs(Point baseline_origin, GlyphRun run, Color color);
  /// With its top left corner at the point, and with its spans' boxes, its shadows and its decorations.
  DisplayList& text(Point corner, const Paragraph& paragraph);
  DisplayList& text(Point corner, const Paragraph& paragraph, const ParagraphPart& part);
  DisplayList& push_clip(const Rect& rect, const Radii& radii = {});
  DisplayList& push_opacity(Bindable<float> opacity);
  DisplayList& push_transform(Bindable<Transform> transform, Point origin = {});

  bool empty() const;
  /// Every item, with nested lists expanded and their offsets applied. For a list that nests others, the
  /// first call costs O(n). The span is valid until this list is changed or destroyed.
  std::span<const Item> items() const;

  /// For the host's own use.
  const detail::DisplayChunk& chunk() const;
  detail::DisplayChunk& edit_chunk();

 private:
  Shared<detail::DisplayChunk> chunk_;
};

/// The list as an indented tree, for people to read.
SMALTI_API std::string describe(const DisplayList& list);

}  // namespace smalti
