// What a layout algorithm is asked, and what it answers.
#pragma once

#include <smalti/box.hpp>

#include <memory>
#include <utility>
#include <vector>

#include "core/float_context.hpp"

namespace smalti::layout {

struct Fragment;
struct LayoutBox;

/// The sizes that percentages are of.
using ContainingBlock = PerAxis<MaybePx>;

enum class Query : std::uint8_t {
  /// The min-content and max-content widths.
  widths,
  /// The height at a width. The algorithm may leave its children unplaced, which is what keeps nested flex
  /// and
  /// grid linear: a box is measured at one width, and its descendants are stretched only once, at the end.
  size,
  layout,
};

enum class HeightFrom : std::uint8_t {
  style,
  /// As if `height` were `auto`.
  content,
  /// The parent has set it, and percentages inside resolve against it.
  parent,
  /// The parent has set it, but it counts as indefinite.
  parent_indefinite,
};

/// The key of the cache. A parent always resolves its child's width, and BoxModel leaves out what the child
/// does not use, so that more requests are equal.
struct Constraints {
  Query query = Query::layout;
  HeightFrom height_from = HeightFrom::style;
  /// Of the border box.
  Px width = 0, height = 0;
  ContainingBlock containing_block;
  /// How far a table cell's content is moved down, to the baseline of its row.
  Px content_shift = 0;
  /// Those of the formatting context that reach below the box's top.
  std::vector<Exclusion> floats;

  bool has_fixed_height() const { return height_from >= HeightFrom::parent; }
};

/// Adjoining margins (CSS 2, 8.3.1).
struct MarginStrut {
  Px positive = 0, negative = 0;

  Px sum() const { return positive + negative; }
  MarginStrut operator+(Px margin) const { return {std::max(positive, margin), std::min(negative, margin)}; }
  MarginStrut operator+(const MarginStrut& more) const { return *this + more.positive + more.negative; }
  friend bool operator==(const MarginStrut&, const MarginStrut&) = default;
};

/// All that a parent may read of its child's fragment. If an edit leaves this the same, it goes no further.
struct Outcome {
  /// Of the border box. For Query::widths they are the min-content and the max-content width.
  Px width = 0, height = 0;
  /// The height of the border box if it fitted its content.
  Px content_height = 0;
  /// From the top. `inline_baseline` is the one that an inline block has.
  MaybePx first_baseline, last_baseline, inline_baseline;
  /// The margins of its descendants that collapse with its own. If it collapses through, all are at the top.
  MarginStrut top_margins, bottom_margins;
  bool collapses_through = false;
  /// Its children are placed and its baselines known, as they always are for Query::layout.
  bool is_complete = true;
  /// It might differ if the box's height were definite where it is not, or the other way round.
  bool depends_on_height = false;
  /// It has such descendants, whose containing block is outside it.
  bool leaks_absolute = false, leaks_fixed = false;
  /// The floats inside it that belong to its parent's formatting context.
  std::vector<Exclusion> floats;

  MinMax widths() const { return {width, height}; }
  friend bool operator==(const Outcome&, const Outcome&) = default;
};

/// Shared ownership, for one thread.
class FragmentRef {
 public:
  FragmentRef() = default;
  explicit FragmentRef(Fragment* fragment);
  FragmentRef(const FragmentRef& other) : FragmentRef(other.fragment_) {}
  FragmentRef(FragmentRef&& other) noexcept : fragment_(std::exchange(other.fragment_, nullptr)) {}
  FragmentRef& operator=(FragmentRef other) noexcept {
    std::swap(fragment_, other.fragment_);
    return *this;
  }
  ~FragmentRef();

  Fragment* get() const { return fragment_; }
  Fragment* operator->() const { return fragment_; }

 private:
  Fragment* fragment_ = nullptr;
};

struct Placement {
  LayoutBox* box = nullptr;
  /// Null for an absolutely positioned box, which is laid out when its containing block is known.
  Fragment* fragment = nullptr;
  /// The child's border box, in its parent's. For an absolutely positioned box, the static-position
  /// rectangle.
  Rect rect;
};

/// Where a grid's lines are, for the absolutely positioned boxes that it contains.
struct GridGeometry;

/// What few fragments have.
struct FragmentExtras {
  /// Boxes of no element, in the fragment's border box, that are painted before and after its children.
  std::vector<Box> underlays, overlays;
  /// The element's background and borders are among the underlays, because they cover only a part of it.
  bool has_inner_decoration = false;
  std::shared_ptr<const GridGeometry> grid;
};

/// An underlay or an overlay that paints nothing yet.
inline Box plain_box(const Rect& rect) {
  return {.rect = rect, .hit_testable = false, .position = Box::Position::unpositioned};
}

/// An underlay with the backgrounds, borders and shadows of `box`.
inline Box decoration_of(const Box& box, const Rect& rect) {
  Box decoration = plain_box(rect);
  decoration.background_color = box.background_color;
  decoration.background = box.background;
  decoration.radii = box.radii;
  decoration.edges = box.edges;
  decoration.border_image = box.border_image;
  decoration.image_rendering = box.image_rendering;
  decoration.visible = box.visible;
  return decoration;
}

/// An algorithm's result.
struct Layout : Outcome {
  /// In paint order.
  std::vector<Placement> children;
  Shared<PlacedText> text;
  std::unique_ptr<FragmentExtras> extras;

  FragmentExtras& edit_extras() { return *(extras ? extras : extras = std::make_unique<FragmentExtras>()); }
};

/// A cached result. See context.hpp.
struct Fragment : Layout {
  Constraints constraints;
  /// Every fragment that the algorithm asked for.
  std::vector<FragmentRef> inputs;

  Fragment() = default;
  Fragment(const Fragment&) = delete;
  Fragment& operator=(const Fragment&) = delete;
  ~Fragment() { unlink(); }

  /// Takes it out of its box's cache.
  void unlink() {
    if (link == nullptr) return;
    if (next != nullptr) next->link = link;
    *std::exchange(link, nullptr) = std::exchange(next, nullptr);
  }

  /// The cache is a list. `link` is the pointer that points here.
  Fragment* next = nullptr;
  Fragment** link = nullptr;
  std::uint32_t ref_count = 0;
};

inline FragmentRef::FragmentRef(Fragment* fragment) : fragment_(fragment) {
  if (fragment_ != nullptr) ++fragment_->ref_count;
}

inline FragmentRef::~FragmentRef() {
  if (fragment_ != nullptr && --fragment_->ref_count == 0) delete fragment_;
}

}  // namespace smalti::layout
