#include "view/viewer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"

namespace smalti::cli {
namespace {

/// The root, which shows the scene's own root pipeline with any notice over it.
const PipelineId frame_pipeline = "\nviewer";

std::filesystem::file_time_type version_of(const std::string& path) {
  std::error_code missing;
  return std::filesystem::last_write_time(path, missing);
}

std::optional<ScrollbarPart> part_of(const Hit& hit) {
  if ((hit.tag.kind & 0xff00) != HitTag::scrollbar_part) return std::nullopt;
  return static_cast<ScrollbarPart>(hit.tag.kind & 0xff);
}

/// Projects a vector onto a scrollbar's axis.
Point project_on_scrollbar(ScrollbarPart part, Point vector) {
  return part < ScrollbarPart::horizontal_track ? Point{0, vector.y} : Point{vector.x, 0};
}

/// How far the content moves when its thumb moves by one pixel.
Point content_per_thumb(const ScrollState& state) {
  return {1 + state.range.width / state.viewport.width, 1 + state.range.height / state.viewport.height};
}

}  // namespace

Viewer::Viewer(const Engine& engine, std::string path, LoadOptions load, Renderer renderer, Overlay overlays)
    : engine_(engine),
      path_(std::move(path)),
      load_(std::move(load)),
      base_scale_(load_.scale),
      document_(engine),
      renderer_(std::move(renderer)),
      overlays_(overlays) {
  load_.interactive = true;
}

Result<Viewer> Viewer::open(const Engine& engine, std::string path, LoadOptions load,
                            const DrawOptions& draw) {
  auto renderer = make_renderer(engine, draw);
  SMALTI_TRY(renderer);
  Viewer viewer(engine, std::move(path), std::move(load), std::move(*renderer), draw.overlays);
  SMALTI_TRY(viewer.load());
  viewer.load_.scrolls.clear();
  viewer.load_.size = viewer.scene_->viewport().size;
  viewer.load_.auto_width = viewer.load_.auto_height = false;
  viewer.show_notice("");
  return viewer;
}

Result<> Viewer::load() {
  loaded_version_ = version_of(path_);
  auto scene = LoadedScene::read(engine_, path_, load_);
  SMALTI_TRY(scene);
  Transaction change = scene->transaction();
  for (const LoadedScene::Pipeline& old :
       scene_ ? scene_->pipelines() : std::span<const LoadedScene::Pipeline>()) {
    if (std::ranges::count(scene->pipelines(), old.id, &LoadedScene::Pipeline::id) == 0)
      change.remove_pipeline(old.id);
  }
  SMALTI_TRY(document_.apply(change));
  scene_ = std::move(*scene);
  return {};
}

void Viewer::reload() {
  const Result<> loaded = load();
  show_notice(loaded ? "" : loaded.error().message);
}

void Viewer::show_notice(const std::string& message) {
  const Size size = *load_.size;
  DisplayList list;
  list.add(VirtualView{{0, 0, size.width, size.height}, scene_->pipelines().front().id});
  if (!message.empty()) {
    print_error(message);
    constexpr double margin = 10;
    const auto text =
        engine_.fonts().layout(message, {.size = 14, .color = white}, {.width = size.width - 2 * margin});
    list.rect({0, 0, size.width, (text ? text->size().height : 0) + 2 * margin}, Color::rgb(0xb91c1c));
    if (text) list.text({margin, margin}, *text);
  }
  const Result<> shown = document_.apply(Transaction()
                                             .set_display_list(list, frame_pipeline)
                                             .set_root_pipeline(frame_pipeline)
                                             .set_viewport({size, load_.scale}));
  if (!shown) print_error(shown.error().message);
}

void Viewer::resize(PixelSize size, double density) {
  if (size == frame_size() && base_scale_ * density == load_.scale) return;
  load_.scale = base_scale_ * density;
  load_.size = Size{size.width / load_.scale, size.height / load_.scale};
  reload();
}

void Viewer::tick(Clock::time_point now) {
  if (version_of(path_) != loaded_version_) reload();
  constexpr float wait_seconds = 1, fade_seconds = 0.3F;
  const float idle = drag_ ? 0 : std::chrono::duration<float>(now - last_activity_).count();
  const float opacity = std::clamp(1 - (idle - wait_seconds) / fade_seconds, 0.0F, 1.0F);
  // The transaction fails if the scene has no scrollbars, in which case there is nothing to fade.
  if (std::exchange(scrollbar_opacity_, opacity) != opacity)
    (void)document_.apply(Transaction().set_opacity(scrollbar_opacity_key(), opacity));
}

void Viewer::scroll(const Hit& owner, const ScrollId& frame, Point offset) {
  last_activity_ = Clock::now();
  if (const Result<> moved = document_.apply(Transaction().scroll_to(frame, offset, owner.pipeline)); !moved)
    show_notice(moved.error().message);
}

void Viewer::move_pointer(Point point) {
  pointer_ = point * (1 / load_.scale);
  if (drag_) return drag_thumb();
  const std::vector<Hit> hits = document_.hit_test(pointer_);
  if (!hits.empty() && part_of(hits.front())) last_activity_ = Clock::now();
}

void Viewer::drag_thumb() {
  const auto state = document_.scroll_state(drag_->thumb.scroll_frame, drag_->thumb.pipeline);
  if (!state) return release();
  const Point travel = project_on_scrollbar(*part_of(drag_->thumb), pointer_ - drag_->start_pointer),
              ratio = content_per_thumb(*state);
  scroll(drag_->thumb, drag_->thumb.scroll_frame,
         drag_->start_offset + Point{travel.x * ratio.x, travel.y * ratio.y});
}

void Viewer::press() {
  const std::vector<Hit> hits = document_.hit_test(pointer_);
  const auto part = hits.empty() ? std::nullopt : part_of(hits.front());
  if (!part) return;
  const Hit& hit = hits.front();
  const auto state = document_.scroll_state(hit.scroll_frame, hit.pipeline);
  if (!state) return;
  Point offset = state->offset;
  if (part == ScrollbarPart::vertical_track || part == ScrollbarPart::horizontal_track) {
    // The thumb's middle jumps to the pointer, and can be dragged on from there.
    const Point ratio = content_per_thumb(*state);
    const Point wanted{state->range.x + hit.local_point.x * ratio.x - state->viewport.width / 2,
                       state->range.y + hit.local_point.y * ratio.y - state->viewport.height / 2};
    offset = offset + project_on_scrollbar(*part, wanted - offset);
  }
  drag_ = Drag{hit, pointer_, offset};
  drag_thumb();
}

void Viewer::scroll_wheel(Point notches) {
  constexpr double notch = 48;
  // Scroll chaining: the innermost frame that can still move takes the scroll.
  for (const Hit& hit : document_.hit_test(pointer_)) {
    if (hit.tag.kind != HitTag::scroll_container) continue;
    const std::string id = scene_->id_of(hit);
    const ScrollId frame = id.empty() ? unnamed_scroll_id(hit.tag) : ScrollId(id);
    const auto before = document_.scroll_state(frame, hit.pipeline);
    if (!before) continue;
    scroll(hit, frame, before->offset + notches * notch);
    if (document_.scroll_state(frame, hit.pipeline).value_or(*before).offset != before->offset) return;
  }
}

void Viewer::toggle(Overlay overlay) {
  overlays_ = static_cast<Overlay>(static_cast<unsigned>(overlays_) ^ static_cast<unsigned>(overlay));
  renderer_.set_overlays(overlays_);
}

void Viewer::swap_backend() {
  const Result<> swapped = renderer_.set_backend(renderer_.backend() == "cpu" ? "gl" : "cpu");
  if (!swapped) show_notice(swapped.error().message);
}

Result<FrameReport> Viewer::draw(const Target& target) {
  auto report = renderer_.render(document_, target);
  if (report && !report->damage.empty()) frame_ms_ = report->build_ms + report->draw_ms;
  return report;
}

std::string Viewer::title() const {
  std::string title = fmt::format("{} | {} | {:.2f} ms", std::filesystem::path(path_).filename().string(),
                                  renderer_.backend(), frame_ms_);
  for (const Hit& hit : document_.hit_test(pointer_)) {
    if (const std::string id = scene_->id_of(hit); !id.empty()) return title.append(" | ").append(id);
  }
  return title;
}

}  // namespace smalti::cli
