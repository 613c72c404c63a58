#include <fmt/format.h>

#include "base/overloaded.hpp"
#include "display/item_names.hpp"
#include "scene/scene_data.hpp"

namespace smalti {
namespace {

using namespace detail;

template <class Id>
std::uint32_t number(Id id) {
  return static_cast<std::uint32_t>(id);
}

std::string where(const Placement& placement) {
  std::string result;
  if (placement.space != SpatialId::root) result += fmt::format(" in space {}", number(placement.space));
  if (placement.clips != ClipChainId::none) result += fmt::format(" under clip {}", number(placement.clips));
  return result;
}

void describe_chunk(const SceneData& data, std::size_t depth, std::string& out);

void describe_entry(const SceneData& scene, const Entry& entry, std::size_t depth, std::string& out) {
  const auto line = [&](const std::string& content) { out += std::string(2 * depth, ' ') + content + "\n"; };
  switch (entry.kind) {
    case Entry::Kind::primitive:
      line(summary(*scene.primitives[entry.index].primitive) +
           where(scene.primitives[entry.index].placement));
      break;
    case Entry::Kind::group: {
      const auto& [group, content] = scene.groups[entry.index];
      line("group " + summary(group.effects) + (group.preserve_3d ? " preserve-3d" : "") +
           where(group.placement));
      describe_entry(scene, scene.entries[content], depth + 1, out);
      break;
    }
    case Entry::Kind::scrollbars:
      line(fmt::format("scrollbars of space {}", number(scene.scrollbars[entry.index].scroll_frame)));
      break;
    case Entry::Kind::chunk: {
      const ChunkNode& node = scene.chunks[entry.index];
      line(fmt::format("chunk at ({:.10g}, {:.10g}){}", node.offset.x, node.offset.y, where({node.space})));
      describe_chunk(*node.chunk, depth + 1, out);
      break;
    }
    case Entry::Kind::branch:
      for (const Entry& child : scene.children(entry)) describe_entry(scene, child, depth, out);
  }
}

/// Each chunk numbers its own spaces and clips. A nested one leaves out the lists that it has nothing in.
void describe_chunk(const SceneData& data, std::size_t depth, std::string& out) {
  const std::string indent(2 * depth, ' ');
  if (depth == 0 || data.spaces.size() > 1) out += indent + "spaces\n";
  const Overloaded facts{[](const ReferenceFrame& v) { return "reference frame " + summary(v.transform); },
                         [](const ScrollFrame& v) { return "scroll frame " + summary(v); },
                         [](const StickyFrame& v) { return "sticky frame " + summary(v.rect); }};
  for (std::size_t i = 1; i < data.spaces.size(); ++i) {
    const SpatialNode& node = data.spaces[i];
    out += fmt::format("{}  {}: {}{}\n", indent, i, std::visit(facts, node.frame), where({node.parent}));
  }
  if (depth == 0 || data.clips.size() > 1) out += indent + "clips\n";
  for (std::size_t i = 1; i < data.clips.size(); ++i) {
    const ClipNode& node = data.clips[i];
    out += fmt::format("{}  {}: {}{}\n", indent, i, summary(node.clip), where({node.space, node.parent}));
  }
  out += indent + "items\n";
  describe_entry(data, data.root(), depth + 1, out);
}

}  // namespace

std::string describe(const Scene& scene) {
  std::string out;
  describe_chunk(scene.data(), 0, out);
  return out;
}

}  // namespace smalti
