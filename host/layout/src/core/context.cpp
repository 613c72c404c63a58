#include "core/context.hpp"

#include <smalti/deadline.hpp>

#include <span>

namespace smalti::layout {
namespace {

bool answers(const Fragment& fragment, const Constraints& wanted) {
  const Constraints& given = fragment.constraints;
  if ((given.query == Query::widths) != (wanted.query == Query::widths)) return false;
  if (given.width != wanted.width || given.containing_block.x != wanted.containing_block.x) return false;
  if (wanted.query == Query::layout && !fragment.is_complete) return false;
  if (given.content_shift != wanted.content_shift || given.floats != wanted.floats) return false;
  if (given.height_from == wanted.height_from && given.height == wanted.height &&
      given.containing_block.y == wanted.containing_block.y) {
    return true;
  }
  // Most boxes are only ever stretched or flexed to the height that they already have.
  return !fragment.depends_on_height &&
         (wanted.query == Query::widths || (wanted.has_fixed_height() && wanted.height == fragment.height));
}

/// Whether a definite height would reach something inside the box that uses it. It errs towards yes.
bool passes_height_on(const LayoutBox& box, Query query, std::span<const FragmentRef> inputs) {
  const bool stretches = box.kind == LayoutBox::Kind::flex || box.kind == LayoutBox::Kind::grid;
  bool has_percentage = false;
  for (const LayoutBox* child : box.children) {
    const bool is_percentage = child->uses_containing_block.y && !child->is_absolute();
    if ((stretches || is_percentage) && child->ratio > 0) return true;
    has_percentage = has_percentage || is_percentage;
  }
  if (has_percentage && query != Query::widths) return true;
  return (stretches || has_percentage) &&
         std::ranges::any_of(inputs, [](const FragmentRef& input) { return input->depends_on_height; });
}

}  // namespace

void add_absolute_children(const LayoutBox& box, Layout& layout) {
  const Rect top_edge{box.border.left, box.border.top, layout.width - sum(box.border, Axis::x), 0};
  for (LayoutBox* child : box.children) {
    if (child->is_absolute()) layout.children.push_back({child, nullptr, top_edge});
  }
}

void collect_leaks(const LayoutBox& box, Layout& layout) {
  for (const Placement& child : layout.children) {
    if (child.fragment == nullptr) {
      layout.leaks_absolute = layout.leaks_absolute || !child.box->is_fixed();
      layout.leaks_fixed = layout.leaks_fixed || child.box->is_fixed() || child.box->standalone->holds_fixed;
    } else {
      layout.leaks_absolute = layout.leaks_absolute || child.fragment->leaks_absolute;
      layout.leaks_fixed = layout.leaks_fixed || child.fragment->leaks_fixed;
    }
  }
  layout.leaks_absolute = layout.leaks_absolute && !box.contains_absolute;
  layout.leaks_fixed = layout.leaks_fixed && !box.contains_fixed;
}

Fragment* Context::find(LayoutBox& box, const Constraints& constraints) {
  for (Fragment* fragment = box.cache; fragment != nullptr; fragment = fragment->next) {
    if (!answers(*fragment, constraints)) continue;
    // So that it stays complete when it is refreshed.
    fragment->constraints.query = std::max(fragment->constraints.query, constraints.query);
    inputs_.emplace_back(fragment);
    return fragment;
  }
  return nullptr;
}

Fragment& Context::lay_out(LayoutBox& box, const Constraints& constraints) {
  if (Fragment* cached = find(box, constraints)) return *cached;
  Fragment& fragment = new_part();
  fragment.constraints = constraints;
  run(box, fragment);
  fragment.link = &box.cache;
  fragment.next = std::exchange(box.cache, &fragment);
  if (fragment.next != nullptr) fragment.next->link = &fragment.next;
  return fragment;
}

Fragment& Context::new_part() {
  FragmentRef fragment(new Fragment);
  return *inputs_.emplace_back(std::move(fragment)).get();
}

void Context::hand_over(std::vector<FragmentRef>& inputs) {
  inputs.assign(std::make_move_iterator(inputs_.begin()), std::make_move_iterator(inputs_.end()));
  inputs_.clear();
}

void Context::run(LayoutBox& box, Fragment& fragment) {
  poll();
  ++stats.layouts;
  const auto first = static_cast<std::ptrdiff_t>(inputs_.size());
  algorithm_(*this, box, fragment.constraints, fragment);
  // The old inputs have lived until here, so that the algorithm could find them.
  fragment.inputs.assign(std::make_move_iterator(inputs_.begin() + first),
                         std::make_move_iterator(inputs_.end()));
  inputs_.erase(inputs_.begin() + first, inputs_.end());

  if (!fragment.is_complete) {
    fragment.children.clear();
    fragment.first_baseline = fragment.last_baseline = fragment.inline_baseline = std::nullopt;
  }
  fragment.depends_on_height =
      fragment.depends_on_height || passes_height_on(box, fragment.constraints.query, fragment.inputs);
  collect_leaks(box, fragment);
}

bool Context::refresh(LayoutBox& box) {
  bool changed = box.cache == nullptr;
  for (Fragment* fragment = box.cache; fragment != nullptr; fragment = fragment->next) {
    const Outcome before = std::move(static_cast<Outcome&>(*fragment));
    static_cast<Layout&>(*fragment) = {};
    run(box, *fragment);
    changed = changed || before != static_cast<const Outcome&>(*fragment);
  }
  box.output.fragment_changed = true;
  return changed;
}

void Context::check_deadline() {
  value_or_fail(Deadline::check());
}

}  // namespace smalti::layout
