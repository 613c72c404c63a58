// Draws in the app's own OpenGL window. The wheel scrolls, and the title says what is under the pointer.
#include <SDL.h>
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include <iostream>

#include "feed.hpp"

namespace {

using namespace smalti;

/// A new list is needed only when the window changes size.
void fit_to_window(Document& document, SDL_Window* window) {
  int width = 0, height = 0, pixel_width = 0;
  SDL_GetWindowSize(window, &width, &height);
  SDL_GL_GetDrawableSize(window, &pixel_width, nullptr);
  const Viewport view{{1.0 * width, 1.0 * height}, 1.0 * pixel_width / width};
  or_throw(document.apply(Transaction().set_display_list(feed_list(view.size)).set_viewport(view)));
}

void run(SDL_Window* window) {
  const auto engine = or_throw(Engine::create());
  Document document(engine);
  fit_to_window(document, window);
  auto renderer =
      or_throw(Renderer::create(engine, {.backend = "gl", .load_gl_symbol = SDL_GL_GetProcAddress}));

  Point pointer;
  for (SDL_Event event;; SDL_Delay(8)) {
    while (SDL_PollEvent(&event) != 0) {
      if (event.type == SDL_QUIT || (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
        return;
      if (event.type == SDL_MOUSEMOTION) pointer = {1.0 * event.motion.x, 1.0 * event.motion.y};
      if (event.type == SDL_MOUSEWHEEL)
        or_throw(document.apply(Transaction().scroll_by("feed", {0, -40.0 * event.wheel.y})));
      if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_SIZE_CHANGED)
        fit_to_window(document, window);
    }
    or_throw(renderer.render(document, {.size = document.frame_size(), .framebuffer = 0}));
    SDL_GL_SwapWindow(window);

    const std::vector<Hit> hits = document.hit_test(pointer);
    const std::string title = hits.empty() ? "Feed" : "Feed: row " + std::to_string(hits.front().tag.id);
    SDL_SetWindowTitle(window, title.c_str());
  }
}

}  // namespace

int main() {
  SDL_Init(SDL_INIT_VIDEO);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
  SDL_Window* window = SDL_CreateWindow("Feed", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, 320, 240,
                                        SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  SDL_GLContext context = window != nullptr ? SDL_GL_CreateContext(window) : nullptr;
  if (context == nullptr) {
    std::cerr << "There is no window with OpenGL 3.3: " << SDL_GetError() << '\n';
    return 1;
  }
  run(window);
  SDL_GL_DeleteContext(context);
  SDL_Quit();
}
