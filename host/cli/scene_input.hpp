// How the commands that take a scene read it, and the flags that they share.
#pragma once

#include <smalti/formats/loaded_scene.hpp>
#include <smalti/renderer.hpp>

#include "command.hpp"

namespace smalti::cli {

struct DrawOptions {
  std::string backend = "cpu";
  Overlay overlays = Overlay::none;
  std::optional<Fxaa> fxaa;
  TextRendering text;
};

void add_scene_flags(Arguments& arguments, LoadOptions& options);
void add_draw_flags(Arguments& arguments, DrawOptions& options);

/// `name` is a path, or "-".
Result<LoadedScene> load_scene(const Engine& engine, const std::string& name, const LoadOptions& options);
Result<Renderer> make_renderer(const Engine& engine, const DrawOptions& options);
/// LCD text needs an opaque canvas, so with it the scene is shown on white, as in the viewer.
Result<> prepare_canvas(Document& document, Viewport viewport, const DrawOptions& options);

}  // namespace smalti::cli
