// The viewer's window. It is a program of its own, so that `smalti` links no window system.
#include <SDL.h>

#include "console.hpp"
#include "program.hpp"
#include "view/viewer.hpp"

namespace smalti::cli {
namespace {

struct ViewOptions {
  std::string input;
  LoadOptions load;
  DrawOptions draw;
};

tl::unexpected<Error> sdl_failure(const std::string& what) {
  return failure(ErrorCode::io, "cannot " + what + ": " + SDL_GetError());
}

class Window {
 public:
  Window(SDL_Window* window, Viewer& viewer) : window_(window, SDL_DestroyWindow), viewer_(viewer) {}

  Result<> run() {
    // SDL_WaitEventTimeout would wake itself through a second X connection, whose message can reach the
    // server after the window has closed. Xlib ends the process for that.
    constexpr int poll_interval_ms = 8;
    for (SDL_Event event;; SDL_Delay(poll_interval_ms)) {
      while (SDL_PollEvent(&event) != 0) {
        if (!handle(event)) return {};
      }
      viewer_.tick(Viewer::Clock::now());
      SMALTI_TRY(present());
    }
  }

 private:
  /// False to close the window.
  bool handle(const SDL_Event& event) {
    switch (event.type) {
      case SDL_QUIT: return false;
      case SDL_KEYDOWN: return handle_key(event.key.keysym.sym);
      case SDL_MOUSEMOTION:
        viewer_.move_pointer({(event.motion.x + 0.5) * density_, (event.motion.y + 0.5) * density_});
        break;
      case SDL_MOUSEBUTTONDOWN: viewer_.press(); break;
      case SDL_MOUSEBUTTONUP: viewer_.release(); break;
      case SDL_MOUSEWHEEL: viewer_.scroll_wheel({event.wheel.preciseX, -event.wheel.preciseY}); break;
      case SDL_WINDOWEVENT: exposed_ = true; break;
      default: break;
    }
    return true;
  }

  bool handle_key(SDL_Keycode key) {
    if (key == SDLK_b) viewer_.swap_backend();
    if (key >= SDLK_1 && key <= SDLK_6) viewer_.toggle(static_cast<Overlay>(1U << (key - SDLK_1)));
    return key != SDLK_q && key != SDLK_ESCAPE;
  }

  Result<> present() {
    SDL_Surface* surface = SDL_GetWindowSurface(window_.get());
    if (surface == nullptr) return sdl_failure("draw in the window");
    int width_in_points = 1;
    SDL_GetWindowSize(window_.get(), &width_in_points, nullptr);
    density_ = static_cast<double>(surface->w) / width_in_points;
    viewer_.resize({static_cast<std::uint32_t>(surface->w), static_cast<std::uint32_t>(surface->h)},
                   density_);

    // A buffer of our own keeps its pixels from frame to frame, and has a known format.
    const bool kept = pixels_.size() == viewer_.frame_size();
    if (!kept) {
      auto fresh = RawImage::allocate(viewer_.frame_size(), PixelFormat::bgra8);
      SMALTI_TRY(fresh);
      pixels_ = std::move(*fresh);
    }
    const auto report = viewer_.draw(Target::of(pixels_, kept ? 1 : 0));
    SMALTI_TRY(report);
    if (std::exchange(exposed_, false) || !report->damage.empty()) {
      const int width = std::min(surface->w, static_cast<int>(pixels_.width())),
                height = std::min(surface->h, static_cast<int>(pixels_.height()));
      SDL_ConvertPixels(width, height, SDL_PIXELFORMAT_BGRA32, pixels_.row(0),
                        static_cast<int>(pixels_.stride()), surface->format->format, surface->pixels,
                        surface->pitch);
      SDL_UpdateWindowSurface(window_.get());
    }
    if (const std::string title = viewer_.title(); title != SDL_GetWindowTitle(window_.get()))
      SDL_SetWindowTitle(window_.get(), title.c_str());
    return {};
  }

  std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
  Viewer& viewer_;
  RawImage pixels_;
  double density_ = 1;
  bool exposed_ = true;
};

Result<Exit> view(const Engine& engine, const ViewOptions& options) {
  auto viewer = Viewer::open(engine, options.input, options.load, options.draw);
  SMALTI_TRY(viewer);
  SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");  // So that the CPU backend needs no GL at all.
  if (SDL_Init(SDL_INIT_VIDEO) != 0) return sdl_failure("reach a display");
  const std::shared_ptr<void> quit(nullptr, [](void*) { SDL_Quit(); });
  if (std::string_view(SDL_GetCurrentVideoDriver()) == "offscreen")
    return failure(ErrorCode::io, "there is no display to open a window on");
  const PixelSize size = viewer->frame_size();
  SDL_Window* window =
      SDL_CreateWindow("", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, static_cast<int>(size.width),
                       static_cast<int>(size.height), SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  if (window == nullptr) return sdl_failure("open a window");
  SMALTI_TRY(Window(window, *viewer).run());
  return Exit::success;
}

Action view_command(Arguments& arguments) {
  const auto options = std::make_shared<ViewOptions>();
  arguments.add("SCENE", options->input, "The scene file, which is read again whenever it is saved")
      .required();
  add_scene_flags(arguments, options->load);
  add_draw_flags(arguments, options->draw);
  return [options](const Engine& engine) { return view(engine, *options); };
}

}  // namespace
}  // namespace smalti::cli

int main(int argc, char** argv) {
  using namespace smalti::cli;
  constexpr Command commands[] = {
      {"view", "Show a scene in a window. Keys: B swaps the backend, 1 to 6 toggle overlays, Q quits",
       view_command}};
  return static_cast<int>(run_program(commands, argc, argv));
}
