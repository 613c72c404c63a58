#include <fmt/core.h>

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

void describe_entry(const SceneData& scene, const Entry& entry, std::size_t depth, std::string& out) {
  const auto line = [&](const std::string& content) { out += std::string(2 * depth, ' ') + content + "\n"; };
  switch (entry.kind) {
    case Entry::Kind::primitive:
      line(summary(scene.primitives[entry.index].primitive) + where(scene.primitives[entry.index].placement));
      break;
    case Entry::Kind::group: {
      const auto& [group, content] = scene.groups[entry.index];
      line("group " + summary(group.effects) + (group.preserve_3d ? " preserve-3d" : "") +
           where(group.placement));
      describe_entry(scene, content, depth + 1, out);
      break;
    }
    case Entry::Kind::scrollbars:
      line(fmt::format("scrollbars of space {}", number(scene.scrollbars[entry.index].scroll_frame)));
      break;
    case Entry::Kind::branch:
      for (const Entry& child : scene.children(entry)) describe_entry(scene, child, depth, out);
  }
}

}  // namespace

std::string describe(const Scene& scene) {
  const SceneData& data = scene.data();
  std::string out = "spaces\n";
  const Overloaded facts{[](const ReferenceFrame& v) { return "reference frame " + summary(v.transform); },
                         [](const ScrollFrame& v) { return "scroll frame " + summary(v); },
                         [](const StickyFrame& v) { return "sticky frame " + summary(v.rect); }};
  for (std::size_t i = 1; i < data.spaces.size(); ++i) {
    const SpatialNode& node = data.spaces[i];
    out += fmt::format("  {}: {}{}\n", i, std::visit(facts, node.frame), where({node.parent}));
  }
  out += "clips\n";
  for (std::size_t i = 1; i < data.clips.size(); ++i) {
    const ClipNode& node = data.clips[i];
    out += fmt::format("  {}: {}{}\n", i, summary(node.clip), where({node.space, node.parent}));
  }
  out += "items\n";
  describe_entry(data, data.content, 1, out);
  return out;
}

}  // namespace smalti
