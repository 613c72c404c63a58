// What the viewer does, apart from its window: it holds the document, and turns input into transactions.
#pragma once

#include <chrono>

#include "scene_input.hpp"

namespace smalti::cli {

class Viewer {
 public:
  using Clock = std::chrono::steady_clock;

  /// Fails if the first load fails. Later errors leave the last good scene on screen.
  static Result<Viewer> open(const Engine& engine, std::string path, LoadOptions load,
                             const DrawOptions& draw);

  PixelSize frame_size() const { return document_.frame_size(); }
  /// `density` is the display's pixels per point.
  void resize(PixelSize size, double density);
  /// Reads the file again if it has been saved, and fades the scrollbars.
  void tick(Clock::time_point now);

  /// Points are in the frame's pixels.
  void move_pointer(Point point);
  void press();
  void release() { drag_.reset(); }
  /// Positive towards the end of the content.
  void scroll_wheel(Point notches);
  void toggle(Overlay overlay);
  void swap_backend();

  /// The target must have the frame's size.
  Result<FrameReport> draw(const Target& target);
  /// The file, the backend, the last frame's time and the id under the pointer.
  std::string title() const;

 private:
  struct Drag {
    Hit thumb;
    Point start_pointer, start_offset;
  };

  Viewer(const Engine& engine, std::string path, LoadOptions load, Renderer renderer, Overlay overlays);
  Result<> load();
  void reload();
  /// Shows the message over the scene until the next load; an empty one shows nothing.
  void show_notice(const std::string& message);
  void scroll(const Hit& owner, const ScrollId& frame, Point offset);
  void drag_thumb();

  Engine engine_;
  std::string path_;
  LoadOptions load_;
  double base_scale_;
  Document document_;
  Renderer renderer_;
  Overlay overlays_;
  std::optional<LoadedScene> scene_;
  std::filesystem::file_time_type loaded_version_;
  Point pointer_{-1, -1};
  std::optional<Drag> drag_;
  Clock::time_point last_activity_ = Clock::now();
  float scrollbar_opacity_ = 1;
  double frame_ms_ = 0;
};

}  // namespace smalti::cli
