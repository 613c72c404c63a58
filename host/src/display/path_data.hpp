#pragma once

#include <smalti/sdk/geometry.h>
#include <smalti/geometry.hpp>

#include <cstdint>
#include <vector>

#include "base/hash.hpp"

namespace smalti::detail {

/// A path in the form that a frame points to, so that building a frame copies no point.
struct PathData {
  std::vector<smalti_verb> verbs;
  /// Counted from `origin`.
  std::vector<smalti_point> points;
  /// The point of `bounds` nearest to zero. Floats are then enough both for a small path far away, and for
  /// the near part of a huge one.
  Point origin;
  Rect bounds;
  std::uint64_t key = 0;
  bool finite = true;

  smalti_outline outline() const {
    return {verbs.data(), points.data(), static_cast<std::uint32_t>(verbs.size()),
            static_cast<std::uint32_t>(points.size())};
  }
};

inline std::uint64_t hash_outline(const smalti_outline& outline) {
  return Hasher()
      .add_all(std::span(outline.verbs, outline.verb_count))
      .add_all(std::span(outline.points, outline.point_count))
      .value();
}

}  // namespace smalti::detail
