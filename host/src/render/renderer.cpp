#include <smalti/renderer.hpp>

#include <fmt/core.h>

#include <chrono>

#include "base/out_of_memory.hpp"
#include "document/document_state.hpp"
#include "frame/damage/damage_tracker.hpp"
#include "frame/frame_builder.hpp"
#include "plugins/runtime.hpp"
#include "render/backend.hpp"
#include "render/texture_store.hpp"

namespace smalti {
namespace detail {
namespace {

class Stopwatch {
 public:
  /// Milliseconds since the last lap.
  double lap() {
    const auto start = std::exchange(start_, std::chrono::steady_clock::now());
    return std::chrono::duration<double, std::milli>(start_ - start).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

Result<> check_target(const Target& target, PixelSize size) {
  if (target.size != size) {
    return failure(ErrorCode::bad_dimensions,
                   fmt::format("the target is {}x{}, but the document's frame is {}x{}", target.size.width,
                               target.size.height, size.width, size.height));
  }
  if (target.stride != 0 && std::abs(target.stride) < std::ptrdiff_t{4} * size.width) {
    return failure(ErrorCode::bad_dimensions,
                   fmt::format("a stride of {} bytes is too short for {} pixels", target.stride, size.width));
  }
  return {};
}

}  // namespace

struct RendererState {
  Engine engine;
  GlSymbolLoader load_gl_symbol;
  std::optional<Backend> backend;
  TextureStore textures{engine, load_gl_symbol, backend};
  std::optional<smalti_fxaa> fxaa;
  FrameBuilder builder{engine.runtime().host, engine.limits(), engine.bitmap_cache()};
  Frame frame;
  DamageTracker tracker;
  Overlay overlays = Overlay::none;
  OverlayMarks marks;
  /// What the last frame was drawn from. Holding it would keep a replaced scene's resources alive.
  std::weak_ptr<const Snapshot> shown;
  std::vector<PixelRect> reported;
  /// True at first, because the first frame of an app that keeps its pixels has an age of 0 too.
  bool kept_pixels_before = true;

  void forget_frames() {
    tracker.reset();
    shown.reset();
  }

  Result<> build(DocumentState& document, const Snapshot& snapshot) {
    marks.restart(overlays);
    const auto show = [&](ExternalImageId id, const ImageRef& texture) {
      return textures.show(document, id, texture);
    };
    SMALTI_TRY(builder.build(snapshot, show, marks, frame));
    marks.draw(frame);
    return {};
  }

  /// Settles what to repaint, and returns the frame that says so.
  smalti_frame plan(unsigned buffer_age, const smalti_pixel_rect& whole) {
    const bool shows_damage = marks.wants(Overlay::damage);
    // An app that never keeps its pixels does not pay for comparing frames.
    const bool compares = buffer_age > 0 || shows_damage || kept_pixels_before;
    kept_pixels_before = buffer_age > 0;
    compares ? tracker.update(frame, shows_damage ? 1 : buffer_age) : tracker.reset();
    if (shows_damage) {
      for (const smalti_pixel_rect& rect : tracker.damage()) marks.mark(Overlay::damage, rect);
      marks.draw_marks(frame);
    }
    smalti_frame view = frame.view();
    const std::span<const smalti_pixel_rect> damage =
        compares && !shows_damage ? tracker.damage() : std::span(&whole, 1);
    view.damage = damage.data();
    view.damage_count = static_cast<std::uint32_t>(damage.size());
    if (compares && !shows_damage) view.move = tracker.move();
    return view;
  }

  FrameReport report_on(const smalti_frame& view) {
    FrameReport report{.items = view.item_count};
    reported.clear();
    const auto add = [this](const smalti_pixel_rect& r) {
      reported.push_back({r.left, r.top, sdk::width(r), sdk::height(r)});
    };
    if (!sdk::is_empty(view.move.destination)) add(view.move.destination);
    for (const smalti_pixel_rect& rect : std::span(view.damage, view.damage_count)) {
      add(rect);
      report.painted_pixels += static_cast<std::uint64_t>(sdk::pixel_count(rect));
    }
    report.damage = reported;
    return report;
  }

  Result<FrameReport> render(DocumentState& document, const Target& target) {
    const std::shared_ptr<const Snapshot> snapshot = document.snapshot();
    if (snapshot->size.width == 0 || snapshot->size.height == 0) return FrameReport{};
    SMALTI_TRY(check_target(target, snapshot->size));
    if (target.buffer_age == 1 && shown.lock() == snapshot && !frame.has_callbacks &&
        !marks.wants(Overlay::damage)) {
      tracker.repeat();
      return FrameReport{.items = static_cast<std::uint32_t>(frame.items.size())};
    }

    Stopwatch stopwatch;
    SMALTI_TRY(build(document, *snapshot));
    const smalti_pixel_rect whole = frame.bounds();
    const bool smooths = fxaa && backend->gl_tools() != nullptr;
    const smalti_frame view = plan(smooths ? 0 : target.buffer_age, whole);
    FrameReport report = report_on(view);
    report.build_ms = stopwatch.lap();
    const smalti_gl_frame_extras extras{sizeof extras, static_cast<std::uint32_t>(frame.textures.size()),
                                        frame.textures.data(), smooths ? &*fxaa : nullptr};
    if (!report.damage.empty()) SMALTI_TRY(backend->draw(view, target, extras));
    report.draw_ms = stopwatch.lap();
    frame.held.clear();
    textures.finish_frame(document);
    shown = snapshot;
    return report;
  }
};

}  // namespace detail

Renderer::Renderer(std::unique_ptr<detail::RendererState> state) : state_(std::move(state)) {}
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;
Renderer::~Renderer() = default;

Result<Renderer> Renderer::create(const Engine& engine, RendererOptions options) {
  Renderer renderer(std::make_unique<detail::RendererState>(engine, std::move(options.load_gl_symbol)));
  SMALTI_TRY(renderer.set_backend(options.backend));
  return renderer;
}

Result<FrameReport> Renderer::render(const Document& document, const Target& target) {
  auto report = detail::catch_out_of_memory([&] { return state_->render(*document.state_, target); });
  if (!report) state_->forget_frames();
  return report;
}

Result<RawImage> Renderer::render(const Document& document) {
  auto image = RawImage::allocate(document.frame_size(), PixelFormat::rgba8, Alpha::premultiplied,
                                  state_->engine.limits());
  SMALTI_TRY(image);
  SMALTI_TRY(render(document, Target::of(*image)));
  return image;
}

std::string Renderer::file_extension() const {
  return state_->backend->file_extension();
}

Result<Bytes> Renderer::render_file(const Document& document) {
  SMALTI_TRY(state_->engine.limits().check(document.frame_size(), "the canvas"));
  state_->forget_frames();
  auto file = detail::catch_out_of_memory([&] {
    const auto snapshot = document.state_->snapshot();
    return state_->build(*document.state_, *snapshot).and_then([&] {
      return state_->backend->write_file(state_->frame.view());
    });
  });
  state_->textures.finish_frame(*document.state_);
  state_->frame.held.clear();
  return file;
}

Result<> Renderer::set_backend(std::string_view id) {
  auto backend = detail::Backend::create(state_->engine.runtime(), id, state_->load_gl_symbol);
  SMALTI_TRY(backend);
  state_->textures.read_all_back();
  state_->backend = std::move(*backend);
  state_->forget_frames();
  if (state_->fxaa && state_->backend->gl_tools() == nullptr) {
    state_->engine.log(LogLevel::warning, "backend",
                       fmt::format("the {} backend has no FXAA, so frames go without", this->backend()));
  }
  return {};
}

const std::string& Renderer::backend() const {
  return state_->backend->id();
}

std::vector<std::pair<std::string, std::uint64_t>> Renderer::counters() const {
  return state_->backend->counters();
}

std::vector<StoredTexture> Renderer::textures(const Document& document) const {
  return state_->textures.list(*document.state_);
}

void Renderer::clear_textures() {
  state_->textures.clear();
  state_->frame.held.clear();
}

Result<> Renderer::set_fxaa(std::optional<Fxaa> settings) {
  std::optional<smalti_fxaa> thresholds;
  if (settings) {
    if (state_->backend->gl_tools() == nullptr) {
      return failure(ErrorCode::invalid_argument,
                     fmt::format("the {} backend has no FXAA; the gl backend does", backend()));
    }
    const auto valid = detail::checked(*settings);
    SMALTI_TRY(valid);
    thresholds = *valid;
  }
  state_->fxaa = thresholds;
  state_->forget_frames();
  return {};
}

void Renderer::set_overlays(Overlay overlays) {
  state_->overlays = overlays;
  state_->forget_frames();
}

void Renderer::forget_frames() {
  state_->builder.forget_strokes();
  state_->forget_frames();
}

}  // namespace smalti
