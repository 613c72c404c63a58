#include "boxes/scope_writer.hpp"

#include "boxes/box_scopes.hpp"
#include "display/display_chunk.hpp"

namespace smalti::detail {
namespace {

bool is_inside(const Scope* scope, const Scope& outer) {
  while (scope != nullptr && scope->depth > outer.depth) scope = scope->parent;
  return scope == &outer;
}

}  // namespace

void ScopeWriter::pop_to_depth(std::uint32_t depth) {
  for (; open_ != nullptr && open_->depth > depth; open_ = open_->parent) segments_.back().list.pop();
}

void ScopeWriter::move_to(const Scope& scope) {
  if (is_inside(open_, scope)) return pop_to_depth(scope.depth);
  if (scope.parent == nullptr) {
    pop_to_depth(0);
    segments_.push_back({scope.escape});
    segments_.back().list.edit_chunk().items.reserve(run_.boxes.size());
  } else {
    move_to(*scope.parent);
    segments_.back().list.edit_chunk().items.emplace_back(make_push(run_, scope));
  }
  open_ = &scope;
}

void ScopeWriter::close(const Scope& scope) {
  if (is_inside(open_, scope)) pop_to_depth(scope.depth - 1);
}

std::vector<Segment> ScopeWriter::take() {
  if (segments_.empty()) return {};
  pop_to_depth(0);
  open_ = nullptr;
  std::erase_if(segments_, [](const Segment& segment) { return segment.list.empty(); });
  // The lists are retained, so their spare capacity would be too.
  for (Segment& segment : segments_) segment.list.edit_chunk().items.shrink_to_fit();
  return std::exchange(segments_, {});
}

}  // namespace smalti::detail
