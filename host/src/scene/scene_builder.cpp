#include <smalti/scene.hpp>

#include <fmt/core.h>

#include "base/overloaded.hpp"
#include "display/item_names.hpp"
#include "scene/finite.hpp"
#include "scene/spatial_index.hpp"

namespace smalti {
namespace detail {

struct SceneDraft {
  struct OpenGroup {
    Group group;
    std::size_t first_entry = 0;
  };

  SceneData scene;
  /// The entries of the groups that are still open, outermost first.
  std::vector<Entry> loose_entries;
  std::vector<OpenGroup> open_groups;
  std::optional<Error> error;

  /// Whether building may go on. If the condition is the first to fail, its message is kept.
  bool require(bool condition, std::string_view subject, std::string_view problem,
               ErrorCode code = ErrorCode::invalid_argument) {
    if (!condition && !error) error = Error{code, fmt::format("{} {}", subject, problem)};
    return !error;
  }
};

}  // namespace detail

namespace {

using detail::SceneDraft;

/// Later stages recurse over groups and spaces. A box can open a few of each, so this is well above the
/// default limit on the nesting of boxes.
constexpr std::size_t deepest_nesting = 2048;

template <class T>
bool admit(SceneDraft& draft, std::string_view subject, const T& value, Placement placement) {
  return draft.require(detail::is_finite(value), subject, "holds a NaN or an infinity") &&
         draft.require(static_cast<std::size_t>(placement.space) < draft.scene.spaces.size(), subject,
                       "names an unknown spatial node") &&
         draft.require(static_cast<std::size_t>(placement.clips) < draft.scene.clips.size(), subject,
                       "names an unknown clip chain");
}

bool admit_depth(SceneDraft& draft, std::string_view subject, std::size_t depth) {
  return draft.require(depth < deepest_nesting, subject, "is nested more than 2048 deep",
                       ErrorCode::limit_exceeded);
}

/// The transform within the parent's plane, if it never changes and stays in that plane.
std::optional<detail::Affine> fixed_in_plane(const ReferenceFrame& frame) {
  const Transform t = frame.transform.value.about(frame.origin);
  const bool in_plane = t.at(2, 0) == 0 && t.at(2, 1) == 0 && t.at(2, 3) == 0 && t.at(3, 0) == 0 &&
                        t.at(3, 1) == 0 && t.at(3, 3) == 1;
  if (!in_plane || !frame.transform.key.empty()) return std::nullopt;
  return detail::Affine{t.at(0, 0), t.at(1, 0), t.at(0, 1), t.at(1, 1), t.at(0, 3), t.at(1, 3)};
}

template <class Frame>
SpatialId add_space(SceneDraft& draft, std::string_view subject, SpatialId parent, Frame frame) {
  if (!admit(draft, subject, frame, {parent})) return SpatialId::root;
  const detail::SpatialNode& outer = draft.scene[parent];
  if (!admit_depth(draft, subject, outer.depth)) return SpatialId::root;
  const auto id = static_cast<SpatialId>(draft.scene.spaces.size());
  detail::SpatialNode node{
      .parent = parent, .anchor = id, .preserves_3d = outer.preserves_3d, .depth = outer.depth + 1};
  if constexpr (std::is_same_v<Frame, ReferenceFrame>) {
    node.preserves_3d = frame.preserve_3d;
    if (const auto fixed = fixed_in_plane(frame)) {
      node.anchor = outer.anchor;
      node.to_anchor = outer.to_anchor * *fixed;
    }
  }
  node.frame = std::move(frame);
  draft.scene.spaces.push_back(std::move(node));
  return id;
}

void note_key(std::set<PropertyKey>& keys, const PropertyKey& key) {
  if (!key.empty()) keys.insert(key);
}

void note_names(detail::SceneNames& names, const Paint& paint) {
  if (paint.pattern() == nullptr) return;
  if (const auto* key = std::get_if<PropertyKey>(&paint.pattern()->source)) note_key(names.colors, *key);
  if (const auto* pattern = std::get_if<ImagePattern>(&paint.pattern()->source)) {
    if (const auto* key = std::get_if<ImageKey>(&pattern->image)) names.images.insert(*key);
  }
}

void note_names(detail::SceneNames& names, const Primitive& primitive) {
  std::visit(detail::Overloaded{[&](const NinePatch& patch) { note_names(names, patch.source); },
                                [&](const KeyedGlyphs& glyphs) { names.font_instances.insert(glyphs.font); },
                                [&](const VirtualView& view) { names.pipelines.insert(view.pipeline); },
                                [&](const auto& other) {
                                  if constexpr (requires { other.paint; }) note_names(names, other.paint);
                                }},
             primitive);
}

template <class T>
std::uint32_t append(std::vector<T>& array, T&& element) {
  array.push_back(std::move(element));  // NOLINT(bugprone-move-forwarding-reference): T is never a reference.
  return static_cast<std::uint32_t>(array.size() - 1);
}

}  // namespace

SceneBuilder::SceneBuilder() : draft_(std::make_unique<SceneDraft>()) {}
SceneBuilder::SceneBuilder(SceneBuilder&&) noexcept = default;
SceneBuilder& SceneBuilder::operator=(SceneBuilder&&) noexcept = default;
SceneBuilder::~SceneBuilder() = default;

SpatialId SceneBuilder::add_reference_frame(SpatialId parent, ReferenceFrame frame) {
  note_key(draft_->scene.names.transforms, frame.transform.key);
  return add_space(*draft_, "a reference frame", parent, std::move(frame));
}

SpatialId SceneBuilder::add_scroll_frame(SpatialId parent, ScrollFrame frame) {
  const ScrollId name = frame.id;
  const SpatialId id = add_space(*draft_, "a scroll frame", parent, std::move(frame));
  if (!name.empty() && !draft_->scene.names.scroll_frames.emplace(name, id).second) {
    draft_->require(false, "a scroll frame", fmt::format("takes the id '{}' a second time", name.text()));
  }
  return id;
}

SpatialId SceneBuilder::add_sticky_frame(SpatialId parent, const StickyFrame& frame) {
  return add_space(*draft_, "a sticky frame", parent, frame);
}

ClipChainId SceneBuilder::add_clip(SpatialId space, Clip clip, ClipChainId parent) {
  if (!admit(*draft_, "a clip", clip, {space, parent})) return ClipChainId::none;
  if (const auto* mask = std::get_if<MaskClip>(&clip)) {
    for (const Paint& paint : mask->paints) note_names(draft_->scene.names, paint);
  }
  return ClipChainId{append(draft_->scene.clips, {std::move(clip), space, parent})};
}

void SceneBuilder::push_group(Group group) {
  if (!admit(*draft_, "a group", group.effects, group.placement)) return;
  if (!admit_depth(*draft_, "a group", draft_->open_groups.size())) return;
  note_key(draft_->scene.names.opacities, group.effects.opacity.key);
  draft_->open_groups.push_back({std::move(group), draft_->loose_entries.size()});
}

void SceneBuilder::pop_group() {
  auto& [scene, entries, open_groups, error] = *draft_;
  if (!draft_->require(!open_groups.empty(), "a pop", "has no push before it")) return;
  auto [group, first_entry] = std::move(open_groups.back());
  open_groups.pop_back();
  const detail::Entry content = detail::index_branch(scene, std::span(entries).subspan(first_entry));
  entries.resize(first_entry);
  entries.push_back(detail::index_group(scene, append(scene.groups, {std::move(group), content})));
}

void SceneBuilder::add(Primitive primitive, Placement placement) {
  if (!admit(*draft_, detail::name_of(primitive), primitive, placement)) return;
  detail::SceneData& scene = draft_->scene;
  note_names(scene.names, primitive);
  const std::uint32_t index = append(scene.primitives, {std::move(primitive), placement});
  draft_->loose_entries.push_back(detail::index_primitive(scene, index));
}

void SceneBuilder::add_scrollbars(SpatialId scroll_frame, Scrollbars scrollbars) {
  constexpr std::string_view subject = "a set of scrollbars";
  detail::SceneData& scene = draft_->scene;
  if (!admit(*draft_, subject, scrollbars, {scroll_frame}) ||
      !draft_->require(std::holds_alternative<ScrollFrame>(scene[scroll_frame].frame), subject,
                       "names a spatial node that does not scroll")) {
    return;
  }
  push_group({.effects = {.opacity = scrollbars.opacity}, .placement = {scene[scroll_frame].parent}});
  const std::uint32_t index = append(scene.scrollbars, {scroll_frame, std::move(scrollbars)});
  draft_->loose_entries.push_back(detail::index_scrollbars(scene, index));
  pop_group();
}

void SceneBuilder::reserve(std::size_t primitive_count) {
  draft_->scene.primitives.reserve(primitive_count);
  draft_->loose_entries.reserve(primitive_count);
  draft_->scene.entries.reserve(primitive_count + primitive_count / 8);
}

const Error* SceneBuilder::error() const {
  return draft_->error ? &*draft_->error : nullptr;
}

Result<Scene> SceneBuilder::build() && {
  if (!draft_->require(draft_->open_groups.empty(), "a group", "is never popped"))
    return failure(*draft_->error);
  draft_->scene.content = detail::index_branch(draft_->scene, draft_->loose_entries);
  return Scene(std::make_shared<const detail::SceneData>(std::move(draft_->scene)));
}

}  // namespace smalti
