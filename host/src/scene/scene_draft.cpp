#include "scene/scene_draft.hpp"

#include <fmt/format.h>

#include "display/item_names.hpp"
#include "scene/bindings.hpp"
#include "scene/finite.hpp"
#include "scene/spatial_index.hpp"

namespace smalti::detail {
namespace {

/// Later stages recurse over groups and spaces. A box can open a few of each, so this is well above the
/// default limit on the nesting of boxes.
constexpr std::size_t max_nesting = 2048;

template <class T>
std::uint32_t push_indexed(std::vector<T>& array, std::type_identity_t<T>&& element) {
  array.push_back(std::move(element));
  return static_cast<std::uint32_t>(array.size() - 1);
}

}  // namespace

bool SceneDraft::require(bool condition, std::string_view subject, std::string_view problem, ErrorCode code) {
  if (!condition && !error_) error_ = Error{code, fmt::format("{} {}", subject, problem)};
  return !error_;
}

template <class T>
bool SceneDraft::validate(std::string_view subject, const T& value, Placement placement) {
  return require(is_finite(value), subject, "holds a NaN or an infinity") &&
         require(static_cast<std::size_t>(placement.space) < scene_.spaces.size(), subject,
                 "names an unknown spatial node") &&
         require(static_cast<std::size_t>(placement.clips) < scene_.clips.size(), subject,
                 "names an unknown clip chain");
}

/// `depth` counts the new node.
bool SceneDraft::validate_depth(std::string_view subject, std::size_t depth) {
  scene_.nesting = std::max(scene_.nesting, static_cast<std::uint32_t>(depth));
  return require(depth <= max_nesting, subject, "is nested more than 2048 deep", ErrorCode::limit_exceeded);
}

template <class Frame>
SpatialId SceneDraft::add_space(std::string_view subject, SpatialId parent, Frame frame) {
  if (!validate(subject, frame, {parent})) return SpatialId::root;
  const SpatialNode& outer = scene_[parent];
  if (!validate_depth(subject, outer.depth + 1)) return SpatialId::root;
  const auto id = static_cast<SpatialId>(scene_.spaces.size());
  SpatialNode node{
      .parent = parent, .anchor = id, .preserves_3d = outer.preserves_3d, .depth = outer.depth + 1};
  if constexpr (std::is_same_v<Frame, ReferenceFrame>) {
    node.preserves_3d = frame.preserve_3d;
    const std::optional<Affine> planar = planar_part(frame.transform.value.about(frame.origin));
    if (planar && frame.transform.key.empty()) {
      node.anchor = outer.anchor;
      node.to_anchor = outer.to_anchor * *planar;
    }
  }
  node.frame = std::move(frame);
  scene_.spaces.push_back(std::move(node));
  return id;
}

SpatialId SceneDraft::add_reference_frame(SpatialId parent, ReferenceFrame frame) {
  return add_space("a reference frame", parent, std::move(frame));
}

SpatialId SceneDraft::add_scroll_frame(SpatialId parent, ScrollFrame frame, bool continued) {
  if (!continued && !frame.id.empty() && !scroll_ids_.insert(frame.id).second)
    require(false, "a scroll frame", fmt::format("takes the id '{}' a second time", frame.id.text()));
  const SpatialId id = add_space("a scroll frame", parent, std::move(frame));
  if (!error_) scene_.spaces.back().continued = continued;
  return id;
}

SpatialId SceneDraft::add_sticky_frame(SpatialId parent, const StickyFrame& frame) {
  return add_space("a sticky frame", parent, frame);
}

ClipChainId SceneDraft::add_clip(SpatialId space, Clip clip, ClipChainId parent) {
  if (!validate("a clip", clip, {space, parent})) return ClipChainId::none;
  return ClipChainId{push_indexed(scene_.clips, {std::move(clip), space, parent})};
}

void SceneDraft::push_group(Group group) {
  if (validate("a group", group.effects, group.placement) &&
      validate_depth("a group", open_groups_.size() + 1)) {
    open_groups_.push_back({std::move(group), open_entries_.size()});
  }
}

void SceneDraft::pop_group() {
  if (!require(!open_groups_.empty(), "a pop", "has no push before it")) return;
  auto [group, first_entry] = std::move(open_groups_.back());
  open_groups_.pop_back();
  const EntryIndex content = add_branch(scene_, std::span(open_entries_).subspan(first_entry), false);
  open_entries_.resize(first_entry);
  const std::uint32_t index = push_indexed(scene_.groups, {std::move(group), content});
  open_entries_.push_back(make_entry(scene_, Entry::Kind::group, index));
}

void SceneDraft::add_primitive(const Primitive& primitive, Placement placement) {
  if (!validate(name_of(primitive), primitive, placement)) return;
  const std::uint32_t index = push_indexed(scene_.primitives, {&primitive, placement});
  open_entries_.push_back(make_entry(scene_, Entry::Kind::primitive, index));
}

void SceneDraft::add_chunk(const SceneData& chunk, SpatialId space, Point offset) {
  constexpr std::string_view subject = "a nested list";
  if (!validate(subject, offset, {space}) ||
      !validate_depth(subject,
                      std::max<std::size_t>(open_groups_.size(), scene_[space].depth) + chunk.nesting)) {
    return;
  }
  const std::uint32_t index = push_indexed(scene_.chunks, {&chunk, space, offset, scene_.nodes});
  scene_.nodes = scene_.nodes + chunk.nodes;
  scene_.height = std::max(scene_.height, chunk.height + 1);
  open_entries_.push_back(make_entry(scene_, Entry::Kind::chunk, index));
}

void SceneDraft::add_scrollbars(SpatialId scroll_frame, Scrollbars scrollbars) {
  constexpr std::string_view subject = "a set of scrollbars";
  if (!validate(subject, scrollbars, {scroll_frame}) ||
      !require(std::holds_alternative<ScrollFrame>(scene_[scroll_frame].frame), subject,
               "names a spatial node that does not scroll")) {
    return;
  }
  push_group({.effects = {.opacity = scrollbars.opacity}, .placement = {scene_[scroll_frame].parent}});
  const std::uint32_t index = push_indexed(scene_.scrollbars, {scroll_frame, std::move(scrollbars)});
  open_entries_.push_back(make_entry(scene_, Entry::Kind::scrollbars, index));
  pop_group();
}

void SceneDraft::reserve(std::size_t primitives, std::size_t chunks) {
  const std::size_t leaves = primitives + chunks;
  scene_.primitives.reserve(primitives);
  scene_.chunks.reserve(chunks);
  scene_.entries.reserve(leaves + leaves / 8 + 2);
  open_entries_.reserve(leaves);
}

Result<std::shared_ptr<const SceneData>> SceneDraft::finish() && {
  if (!require(open_groups_.empty(), "a group", "is never popped")) return failure(*error_);
  add_branch(scene_, open_entries_, true);
  scene_.nodes = scene_.nodes + scene_.own_nodes();
  auto scene = std::make_shared<SceneData>(std::move(scene_));
  index_bindings(*scene);
  return scene;
}

}  // namespace smalti::detail
