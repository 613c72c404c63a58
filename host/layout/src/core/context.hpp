// Runs the algorithms, and caches their results.
//
// An algorithm is a pure function of a box and its constraints. Each result, a fragment, owns the fragments
// that it asked for, and a box's cache only points to those of its own that are still alive. So the cache
// needs no eviction: it holds exactly the questions that the current layout depends on.
//
// That makes edits cheap, by what build systems call early cutoff. `refresh` asks an edited box all those
// questions again, and overwrites the fragments in place. If every outcome is as before, the parent's
// fragments are still right, however many children it has. If not, the parent is refreshed in turn.
#pragma once

#include "core/layout_box.hpp"

namespace smalti::layout {

/// Unwinds a layout that cannot go on.
struct LayoutFailure {
  Error error;
};

template <class T>
T value_or_fail(Result<T> result) {
  if (!result) throw LayoutFailure{std::move(result.error())};
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

/// One pass over a tree.
class Context {
 public:
  /// Fills in the fragment's Layout.
  using Algorithm = void (*)(Context&, LayoutBox&, const Constraints&, Layout&);

  Context(Algorithm algorithm, FontContext fonts, const Canvas& canvas)
      : fonts(std::move(fonts)), canvas(canvas), algorithm_(algorithm) {}

  /// The fragment lives as long as the one that is being made.
  Fragment& lay_out(LayoutBox& box, const Constraints& constraints);
  /// For the final layout of a child, by a parent that was asked `query`. If that is only its size, the
  /// result is null unless it is cached, or the child has no children and so costs no more now than later.
  Fragment* lay_out_for(Query query, LayoutBox& box, const Constraints& constraints) {
    return query == Query::size && !box.children.empty() ? find(box, constraints)
                                                         : &lay_out(box, constraints);
  }
  /// An empty fragment for a box that has no algorithm, such as a table row.
  Fragment& new_part();
  /// For a box that no algorithm asks for: moves all that has been asked for since the last call to `inputs`.
  void hand_over(std::vector<FragmentRef>& inputs);

  /// Lays out each of the box's fragments again. Returns whether its parent must follow, as it must if the
  /// box has none, or its cache was cleared.
  bool refresh(LayoutBox& box);
  /// Throws if the deadline has passed. It seldom reads the clock.
  void poll() {
    if (++polls_ % 256 == 0) check_deadline();
  }

  const FontContext fonts;
  const Canvas canvas;
  LayoutStats stats;

 private:
  Fragment* find(LayoutBox& box, const Constraints& constraints);
  void run(LayoutBox& box, Fragment& fragment);
  static void check_deadline();

  Algorithm algorithm_;
  /// A stack of what the running algorithms have asked for.
  std::vector<FragmentRef> inputs_;
  std::uint32_t polls_ = 0;
};

/// For a box whose content is not a flow: their static position is the top of its padding box.
void add_absolute_children(const LayoutBox& box, Layout& layout);
/// Notes the absolutely positioned descendants that leak out of `box`, once its children are placed.
void collect_leaks(const LayoutBox& box, Layout& layout);

}  // namespace smalti::layout
