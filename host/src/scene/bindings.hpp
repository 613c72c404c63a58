// A chunk's table of the names that it uses, and of the entries that depend on each.
#pragma once

#include "scene/scene_data.hpp"

namespace smalti::detail {

/// The text must outlive the result.
NameRef name_ref(NameKind kind, std::string_view text);

/// Fills in a finished chunk's `bindings`, `has_names` and `owns_scroll_frame`, and each entry's `dynamic`
/// and `parent`.
void index_bindings(SceneData& scene);

/// The chunk's own rows for the name.
std::span<const Binding> find_bindings(const SceneData& scene, const NameRef& name);

/// Calls `visit(name)` once for each name that the chunk itself uses.
template <class Visit>
void for_each_name(const SceneData& scene, const Visit& visit) {
  const NameRef* last = nullptr;
  for (const Binding& binding : scene.bindings) {
    if (last == nullptr || last->hash != binding.name.hash || last->text != binding.name.text)
      visit(binding.name);
    last = &binding.name;
  }
}

}  // namespace smalti::detail
