#include "boxes/scopes.hpp"

#include "boxes/sizing.hpp"

namespace smalti::detail {
namespace {

class ScopeBuilder {
 public:
  ScopeBuilder(PlacedRun& run, std::deque<Scope>& scopes) : run_(run), scopes_(scopes) {}

  void build() {
    const ParentInfo::Traits& traits = run_.context.parent.traits;
    const auto root = [this](Escape escape) { return &scopes_.emplace_back(Scope{.escape = escape}); };
    ByEscape<Scope*> chains{root(Escape::none)};
    chains.absolute = traits.absolute_escapes ? root(Escape::absolute) : chains.none;
    chains.fixed = traits.fixed_escapes ? root(Escape::fixed) : chains.absolute;
    for_each_sibling(run_.boxes, [&](PlacedBox& placed) { add_box(placed, nullptr, chains); });
  }

 private:
  Scope* open(Scope* parent, Scope::Kind kind, PlacedBox* box) {
    return &scopes_.emplace_back(Scope{kind, parent->escape, false, parent->depth + 1, parent, box});
  }

  void add_box(PlacedBox& placed, PlacedBox* parent, ByEscape<Scope*> chains) {
    const Stacking& stacking = placed.stacking;
    placed.outer_scope = chains.none = chains[stacking.escape];
    if (placed.box.position == Box::Position::sticky)
      chains.none = open(chains.none, Scope::Kind::sticky, &placed);
    if (stacking.contains_absolute) chains.absolute = chains.none;
    if (stacking.contains_fixed) chains.fixed = chains.none;
    if (stacking.stacking_context) add_group(placed, parent, chains);
    placed.own_scope = chains.none;
    if (is_clipped(*placed.box.overflow)) chains.none = open(chains.none, Scope::Kind::overflow, &placed);
    if (stacking.contains_absolute) chains.absolute = chains.none;
    if (stacking.contains_fixed) chains.fixed = chains.none;
    placed.inner_scope = chains;
    for_each_sibling(placed.descendants(), [&](PlacedBox& child) { add_box(child, &placed, chains); });
  }

  void add_group(PlacedBox& placed, PlacedBox* parent, ByEscape<Scope*>& chains) {
    const Stacking& stacking = placed.stacking;
    const bool moves =
        stacking.animated ||
        (placed.box.space && box_transform(*placed.box.space, placed.border_box.size()) != Transform{});
    // In a 3D space each box is a plane that is sorted by depth, and that flattens what is inside it.
    const bool is_plane =
        stacking.preserves_3d ||
        (parent != nullptr ? parent->stacking.preserves_3d : run_.context.parent.traits.preserves_3d);
    if (!placed.isolated && !moves && !is_plane) return;

    // A perspective applies to the children of its box and no further, so each child opens it for itself.
    const bool in_perspective =
        (moves || stacking.preserves_3d) && (parent != nullptr ? parent->box.space->perspective.has_value()
                                                               : run_.context.perspective.has_value());
    const auto open_group = [&](Scope* outer) {
      return open(in_perspective ? open(outer, Scope::Kind::perspective, parent) : outer, Scope::Kind::group,
                  &placed);
    };
    const ByEscape<Scope*> outer = chains;
    chains.none = open_group(outer.none);
    chains.absolute = outer.absolute == outer.none ? chains.none : open_group(outer.absolute);
    chains.fixed = outer.fixed == outer.absolute ? chains.absolute : open_group(outer.fixed);
  }

  PlacedRun& run_;
  std::deque<Scope>& scopes_;
};

}  // namespace

std::deque<Scope> build_scopes(PlacedRun& run) {
  std::deque<Scope> scopes;
  ScopeBuilder(run, scopes).build();
  return scopes;
}

}  // namespace smalti::detail
