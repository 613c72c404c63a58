// What a run of siblings paints, with all that is inside them, before their ancestors put it in order.
//
// CSS interleaves siblings: all their backgrounds come before any of their text, and a z-index can take a box
// anywhere in its stacking context. So a run is not one display list but one for each step of the paint
// order. Joining two runs joins each step's lists, which is associative, so runs can be kept in a balanced
// tree.
#pragma once

#include <smalti/display_list.hpp>

#include <array>
#include <span>
#include <vector>

#include "boxes/run_context.hpp"

namespace smalti::detail {

/// The steps of CSS 2's Appendix E that paint unpositioned boxes.
enum class Phase : std::uint8_t { background, floats, foreground, outline };
inline constexpr std::array all_phases{Phase::background, Phase::floats, Phase::foreground, Phase::outline};

/// Which ancestors' clips and scroll frames content is not subject to: none, or those inside the containing
/// block of an absolute or of a fixed box.
enum class Escape : std::uint8_t { none, absolute, fixed };

template <class T>
struct ByEscape {
  T none{}, absolute{}, fixed{};

  T& operator[](Escape escape) {
    return escape == Escape::none ? none : escape == Escape::absolute ? absolute : fixed;
  }
};

struct Segment {
  Escape escape = Escape::none;
  DisplayList list;
};

/// The positioned boxes and stacking contexts of one z-index, in tree order. `auto` counts as 0.
struct ZLevel {
  std::int32_t z_index = 0;
  std::vector<Segment> segments;
};

/// What an ancestor has to know of the boxes inside it.
struct Descendants {
  /// What they add to its scrollable overflow.
  ByEscape<Rect> overflow;
  /// One has a blend mode, and is in no stacking context among them.
  bool has_blend = false;
  /// One is sticky, and is in no scroll container among them.
  bool has_sticky = false;

  void add(const Descendants& more);
  Descendants moved(Point by) const;
};

/// In coordinates that count from the corner of the parent's padding box.
struct PaintedRun {
  std::array<DisplayList, all_phases.size()> phases;
  /// Sorted by z-index.
  std::vector<ZLevel> levels;
  Descendants descendants;
  std::uint64_t shadow_repeats = 0;
  /// The parts of its context that it depends on.
  ContextInputs inputs = context_input::always;

  const DisplayList& operator[](Phase phase) const { return phases[static_cast<std::size_t>(phase)]; }
  DisplayList& operator[](Phase phase) { return phases[static_cast<std::size_t>(phase)]; }
};

/// The runs, one after another.
PaintedRun join(std::span<const PaintedRun* const> runs);

/// Nests the list, or copies it if it is too short to be worth a chunk.
void add_list(DisplayList& to, const DisplayList& list, Point offset = {});

}  // namespace smalti::detail
