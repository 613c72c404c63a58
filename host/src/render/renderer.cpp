#include <smalti/renderer.hpp>

#include <fmt/format.h>

#include <chrono>

#include "base/out_of_memory.hpp"
#include "document/document_state.hpp"
#include "plugins/runtime.hpp"
#include "render/frame_planner.hpp"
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
  if (const PixelFormat format = target.image_format.value_or(PixelFormat::rgba8);
      format != PixelFormat::rgba8 && format != PixelFormat::bgra8) {
    return failure(ErrorCode::invalid_argument,
                   fmt::format("the target image is {}, and must be rgba8 or bgra8; RawImage::converted "
                               "makes the other formats from those",
                               name_of(format)));
  }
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

Result<> check_viewport(const DocumentState& document) {
  if (document.snapshot()->has_viewport) return {};
  return failure(ErrorCode::bad_dimensions,
                 "the document has no size; give it one with Transaction::set_viewport");
}

}  // namespace

struct RendererState {
  Engine engine;
  GlSymbolLoader load_gl_symbol;
  std::optional<Backend> backend;
  TextureStore textures{engine, load_gl_symbol, backend};
  std::optional<smalti_fxaa> fxaa;
  FramePlanner planner{engine.runtime().host, engine.limits(), engine.bitmap_cache(), backend};
  /// What the last frame was drawn from. Holding it would keep a replaced scene's resources alive.
  std::weak_ptr<const Snapshot> shown;
  std::vector<PixelRect> reported;

  void forget_frames() {
    planner.finish_frame();
    planner.forget_frames();
    shown.reset();
  }

  TextureHook texture_hook(DocumentState& document) {
    return [this, &document](const TextureUse& use, const ImageRef& texture) {
      return textures.show(document, use, texture);
    };
  }

  FrameReport report_on(const smalti_frame& view) {
    FrameReport report{.items = planner.item_count()};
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

  Result<FrameReport> render(DocumentState& document, Target target) {
    const std::shared_ptr<const Snapshot> snapshot = document.snapshot();
    const Pipeline* root = snapshot->pipelines.find(snapshot->root);
    const std::uint64_t epoch = root != nullptr ? root->epoch : 0;
    if (snapshot->size.width == 0 || snapshot->size.height == 0) return FrameReport{.epoch = epoch};
    SMALTI_TRY(check_target(target, snapshot->size));
    if (target.buffer_age == 1 && shown.lock() == snapshot && planner.is_repeatable()) {
      planner.repeat();
      return FrameReport{.items = planner.item_count(), .epoch = epoch};
    }

    Stopwatch stopwatch;
    const bool has_fxaa = fxaa && backend->gl_tools() != nullptr;
    if (has_fxaa) target.buffer_age = 0;
    const Result<smalti_frame> view = planner.plan(*snapshot, texture_hook(document), target);
    SMALTI_TRY(view);
    FrameReport report = report_on(*view);
    report.epoch = epoch;
    report.build_ms = stopwatch.lap();
    const smalti_gl_frame_extras extras{sizeof extras, static_cast<std::uint32_t>(planner.textures().size()),
                                        planner.textures().data(), has_fxaa ? &*fxaa : nullptr};
    if (!report.damage.empty()) SMALTI_TRY(backend->draw(*view, target, extras));
    report.draw_ms = stopwatch.lap();
    planner.finish_frame();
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
  auto report =
      detail::run_limited(state_->engine.limits(), [&] { return state_->render(*document.state_, target); });
  if (!report) state_->forget_frames();
  return report;
}

Result<RawImage> Renderer::render(const Document& document) {
  SMALTI_TRY(detail::check_viewport(*document.state_));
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
  SMALTI_TRY(detail::check_viewport(*document.state_));
  SMALTI_TRY(state_->engine.limits().check(document.frame_size(), "the canvas"));
  state_->forget_frames();
  auto file = detail::run_limited(state_->engine.limits(), [&] {
    const auto snapshot = document.state_->snapshot();
    return state_->planner.plan_file(*snapshot, state_->texture_hook(*document.state_))
        .and_then([&](const smalti_frame& frame) { return state_->backend->write_file(frame); });
  });
  state_->textures.finish_frame(*document.state_);
  state_->planner.finish_frame();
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

void Renderer::set_text_rendering(TextRendering rendering) {
  state_->planner.set_text_rendering(rendering);
  state_->forget_frames();
}

void Renderer::clear_textures() {
  state_->textures.clear();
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
  state_->planner.set_overlays(overlays);
  state_->forget_frames();
}

void Renderer::forget_frames() {
  state_->planner.forget_strokes();
  state_->forget_frames();
}

}  // namespace smalti
