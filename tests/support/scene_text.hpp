// Scenes written inline, and the display lists that they give.
#pragma once

#include <smalti/formats/scene_file.hpp>

#include <string>
#include <vector>

#include "support/catch.hpp"

namespace smalti::test {

inline SceneFile scene_from(const std::string& text, const Engine& engine = Engine::create().value()) {
  Result<SceneFile> scene = SceneFile::parse(engine, text);
  if (!scene) FAIL(scene.error().message);
  return std::move(*scene);
}

/// A transparent 400×300 canvas with these children, which are YAML flow mappings.
inline std::string scene_with(const std::string& children) {
  return "size: [400, 300]\nbackground: none\nchildren: [" + children + "]";
}

inline DisplayList list_from(const std::string& children, const BoxPaintOptions& options = {},
                             const Engine& engine = Engine::create().value()) {
  auto painted = scene_from(scene_with(children), engine).paint(options);
  if (!painted) FAIL(painted.error().message);
  return std::move(painted->front().list);
}

/// The primitives or the scopes of one type, in order.
template <class T>
std::vector<T> items_of(const DisplayList& list) {
  std::vector<T> found;
  for (const DisplayList::Item& item : list.items()) {
    const T* match = nullptr;
    if constexpr (std::is_constructible_v<Primitive, T>) {
      if (const auto* primitive = std::get_if<Primitive>(&item)) match = std::get_if<T>(primitive);
    } else {
      if (const auto* push = std::get_if<std::shared_ptr<const Push>>(&item))
        match = std::get_if<T>(push->get());
    }
    if (match) found.push_back(*match);
  }
  return found;
}

}  // namespace smalti::test
