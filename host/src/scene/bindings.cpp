#include "scene/bindings.hpp"

#include <algorithm>
#include <tuple>

#include "base/hash.hpp"
#include "base/overloaded.hpp"

namespace smalti::detail {
namespace {

struct NameOrder {
  bool operator()(const NameRef& a, const NameRef& b) const {
    return std::tie(a.hash, a.kind, a.text) < std::tie(b.hash, b.kind, b.text);
  }
};

/// Adds the rows of one entry, or with `no_entry` those that only declare names.
struct Binder {
  SceneData& scene;
  EntryIndex entry;

  template <class Kind>
  void add(NameKind kind, const Name<Kind>& name, SpatialId space = SpatialId::root) const {
    if (!name.empty()) add_even_if_empty(kind, name, space);
  }
  /// The empty name is a valid key for a resource or a pipeline.
  template <class Kind>
  void add_even_if_empty(NameKind kind, const Name<Kind>& name, SpatialId space = SpatialId::root) const {
    scene.bindings.push_back({name_ref(kind, name.text()), entry, space});
  }

  void add(const Paint& paint) const {
    if (paint.pattern() == nullptr) return;
    if (const auto* key = std::get_if<PropertyKey>(&paint.pattern()->source)) add(NameKind::color, *key);
    if (const auto* pattern = std::get_if<ImagePattern>(&paint.pattern()->source)) {
      if (const auto* key = std::get_if<ImageKey>(&pattern->image)) add_even_if_empty(NameKind::image, *key);
    }
  }

  void add(const Primitive& primitive) const {
    std::visit(Overloaded{[&](const NinePatch& v) { add(v.source); },
                          [&](const KeyedGlyphs& v) { add_even_if_empty(NameKind::font_instance, v.font); },
                          [&](const VirtualView& v) { add_even_if_empty(NameKind::pipeline, v.pipeline); },
                          [&](const auto& v) {
                            if constexpr (requires { v.paint; }) add(v.paint);
                          }},
               primitive);
  }

  void add(const Clip& clip) const {
    if (const auto* mask = std::get_if<MaskClip>(&clip)) {
      for (const Paint& paint : mask->paints) add(paint);
      for (const MaskLayer& layer : mask->layers) add(layer.paint);
    }
  }

  void add(SpatialId id) const {
    const SpatialNode& node = scene[id];
    if (const auto* frame = std::get_if<ReferenceFrame>(&node.frame))
      add(NameKind::transform, frame->transform.key);
    if (const auto* frame = std::get_if<ScrollFrame>(&node.frame)) add(NameKind::scroll_frame, frame->id, id);
  }

  /// The nodes that move `space` against `anchor`: those between them, or if the anchor is not an ancestor,
  /// every node above `space`.
  void add_relative(SpatialId space, SpatialId anchor) const {
    for (SpatialId id = scene[space].anchor; id != anchor && id != SpatialId::root; id = scene[id].parent)
      add(id);
  }

  void add(ClipChainId chain, SpatialId anchor) const {
    for (; chain != ClipChainId::none; chain = scene[chain].parent) {
      add(scene[chain].clip);
      add_relative(scene[chain].space, anchor);
    }
  }
};

/// An entry depends on what it paints with, and on the nodes that move its parts against its anchor.
void bind_entry(SceneData& scene, EntryIndex index) {
  Entry& entry = scene.entries[index];
  const Binder binder{scene, index};
  const std::size_t rows_before = scene.bindings.size();
  const auto bind_child = [&](EntryIndex child_index) {
    Entry& child = scene.entries[child_index];
    binder.add_relative(child.anchor, entry.anchor);
    child.parent = index;
    entry.dynamic = entry.dynamic || child.dynamic;
  };
  switch (entry.kind) {
    case Entry::Kind::primitive:
      binder.add(*scene.primitives[entry.index].primitive);
      binder.add(scene.primitives[entry.index].placement.clips, entry.anchor);
      break;
    case Entry::Kind::group: {
      const auto& [group, content] = scene.groups[entry.index];
      binder.add(NameKind::opacity, group.effects.opacity.key);
      binder.add(group.placement.clips, entry.anchor);
      bind_child(content);
      break;
    }
    case Entry::Kind::scrollbars: binder.add(scene.scrollbars[entry.index].scroll_frame); break;
    case Entry::Kind::chunk: {
      ChunkNode& node = scene.chunks[entry.index];
      node.entry = index;
      entry.dynamic = node.chunk->has_names;
      scene.has_names = scene.has_names || node.chunk->has_names;
      scene.owns_scroll_frame = scene.owns_scroll_frame || node.chunk->owns_scroll_frame;
      break;
    }
    case Entry::Kind::branch:
      for (std::uint32_t i = 0; i < entry.count; ++i) bind_child(entry.index + i);
  }
  entry.dynamic = entry.dynamic || scene.bindings.size() > rows_before;
}

}  // namespace

NameRef name_ref(NameKind kind, std::string_view text) {
  return {kind, text, hash_bytes(text.data(), text.size(), static_cast<std::uint64_t>(kind))};
}

void index_bindings(SceneData& scene) {
  const Binder declarations{scene, no_entry};
  for (std::uint32_t id = 1; id < scene.spaces.size(); ++id) declarations.add(SpatialId{id});
  scene.owns_scroll_frame = std::ranges::any_of(scene.bindings, [&](const Binding& binding) {
    return binding.name.kind == NameKind::scroll_frame && !scene[binding.space].continued;
  });
  for (const ClipNode& node : scene.clips) declarations.add(node.clip);
  for (EntryIndex index = 0; index < scene.entries.size(); ++index) bind_entry(scene, index);

  scene.has_names = scene.has_names || !scene.bindings.empty();
  std::ranges::sort(scene.bindings, NameOrder(), &Binding::name);
}

std::span<const Binding> find_bindings(const SceneData& scene, const NameRef& name) {
  return std::ranges::equal_range(scene.bindings, name, NameOrder(), &Binding::name);
}

}  // namespace smalti::detail
