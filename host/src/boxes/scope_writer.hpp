#pragma once

#include "boxes/scopes.hpp"

namespace smalti::detail {

/// Writes display lists. A scope is pushed when the first item goes into it, and popped when an item goes
/// elsewhere, so neighbours share the scopes that they have in common, and an empty scope is left out.
class ScopeWriter {
 public:
  explicit ScopeWriter(const PlacedRun& run) : run_(run) {}

  /// The list, with exactly this scope and its ancestors open.
  DisplayList& in(const Scope* scope) {
    if (scope != open_) move_to(*scope);
    return segments_.back().list;
  }
  /// Pops the scope if it is open, so that the next item in it starts another part.
  void close(const Scope& scope);
  /// All that was written since the last call.
  std::vector<Segment> take();

 private:
  void move_to(const Scope& scope);
  void pop_to_depth(std::uint32_t depth);

  const PlacedRun& run_;
  std::vector<Segment> segments_;
  const Scope* open_ = nullptr;
};

}  // namespace smalti::detail
