#include <smalti/gl_tools.hpp>

#include <fmt/format.h>
#include <smalti/sdk/gl_tools.h>
#include <smalti/sdk/outline.hpp>

#include <cmath>
#include <mutex>
#include <thread>

#include "base/affine.hpp"
#include "display/path_data.hpp"
#include "frame/color.hpp"
#include "image/texture_owner.hpp"
#include "plugins/status.hpp"
#include "render/backend.hpp"

namespace smalti {
namespace detail {

/// An instance of the gl backend that draws no frames.
class GlToolsState {
 public:
  GlToolsState(Engine engine, GlSymbolLoader load_gl_symbol)
      : engine_(std::move(engine)), load_gl_symbol_(std::move(load_gl_symbol)) {}

  Result<> open() {
    auto backend = Backend::create(engine_.runtime(), "gl", load_gl_symbol_);
    SMALTI_TRY(backend);
    backend_ = std::move(*backend);
    table_ = backend_->gl_tools();
    if (table_ != nullptr) return {};
    return failure(ErrorCode::plugin_failure,
                   "the gl backend lacks the extension " SMALTI_EXTENSION_GL_TOOLS);
  }

  template <class Function, class... Arguments>
  Result<> call(Function smalti_gl_tools::* function, Arguments... arguments) {
    if (std::this_thread::get_id() != thread_)
      return failure(ErrorCode::invalid_argument, "only the thread that made the GL tools may use them");
    delete_dropped();
    return call_plugin(
        [&](smalti_error* error) { return (table_->*function)(backend_->instance(), arguments..., error); });
  }

  /// On another thread, deletion is deferred to the next call on the GL thread.
  void drop(std::uint64_t id) {
    {
      const std::lock_guard lock(mutex_);
      dropped_.push_back(id);
    }
    if (std::this_thread::get_id() == thread_) delete_dropped();
  }

  Result<RawImage> read(const GlTexture& texture) {
    auto pixels = RawImage::allocate(texture.size, PixelFormat::rgba8, texture.alpha, engine_.limits());
    SMALTI_TRY(pixels);
    const smalti_gl_surface surface{texture.name, 0, texture.size.width, texture.size.height};
    SMALTI_TRY(call(&smalti_gl_tools::read_texture, &surface, pixels->row(0)));
    return pixels;
  }

  const Limits& limits() const { return engine_.limits(); }
  bool is_in_apps_context() const { return load_gl_symbol_ != nullptr; }

 private:
  /// A texture that cannot be deleted because no context is current stays queued.
  void delete_dropped() {
    const std::lock_guard lock(mutex_);
    std::erase_if(dropped_, [this](std::uint64_t id) {
      smalti_error ignored;
      return table_->delete_texture(backend_->instance(), id, &ignored) == SMALTI_OK;
    });
  }

  Engine engine_;
  GlSymbolLoader load_gl_symbol_;
  std::optional<Backend> backend_;
  const smalti_gl_tools* table_ = nullptr;
  std::thread::id thread_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::vector<std::uint64_t> dropped_;
};

struct TextureState final : TextureOwner {
  TextureState(std::shared_ptr<GlToolsState> owner, std::uint64_t id, PixelSize size)
      : tools(std::move(owner)), id(id), surface{.width = size.width, .height = size.height} {}
  TextureState(const TextureState&) = delete;
  TextureState& operator=(const TextureState&) = delete;
  ~TextureState() override { tools->drop(id); }

  bool is_in_apps_context() const override { return tools->is_in_apps_context(); }

  Result<> check() const override {
    smalti_gl_surface found{};
    return tools->call(&smalti_gl_tools::find_texture, id, &found).map_error([this](Error error) {
      error.message = fmt::format("GL texture {}: {}", surface.texture, error.message);
      return error;
    });
  }

  Result<RawImage> read() const override {
    SMALTI_TRY(check());
    return tools->read({surface.texture, {surface.width, surface.height}});
  }

  std::shared_ptr<GlToolsState> tools;
  std::uint64_t id;
  smalti_gl_surface surface;
};

namespace {

Result<smalti_gl_surface> framebuffer_of(const Target& target, const Limits& limits) {
  if (target.pixels != nullptr)
    return failure(ErrorCode::invalid_argument,
                   "the GL tools draw into a framebuffer, and the target has pixels");
  SMALTI_TRY(limits.check(target.size, "the target"));
  return smalti_gl_surface{0, target.framebuffer, target.size.width, target.size.height};
}

}  // namespace
}  // namespace detail

PixelSize Texture::size() const {
  return {state_->surface.width, state_->surface.height};
}

Result<GlTexture> Texture::gl() const {
  SMALTI_TRY(state_->check());
  return GlTexture{state_->surface.texture, size(), Alpha::premultiplied, state_};
}

Result<Target> Texture::target() const {
  SMALTI_TRY(state_->check());
  return Target{.size = size(), .framebuffer = state_->surface.framebuffer};
}

Result<RawImage> Texture::deep_copy() const {
  return state_->read();
}

Result<GlTools> GlTools::create(const Engine& engine, GlSymbolLoader load_gl_symbol) {
  auto state = std::make_shared<detail::GlToolsState>(engine, std::move(load_gl_symbol));
  SMALTI_TRY(state->open());
  return GlTools(std::move(state));
}

Result<Texture> GlTools::create_texture(PixelSize size) const {
  SMALTI_TRY(state_->limits().check(size, "the texture"));
  std::uint64_t id = 0;
  SMALTI_TRY(state_->call(&smalti_gl_tools::create_texture, size.width, size.height, &id));
  auto texture = std::make_shared<detail::TextureState>(state_, id, size);
  SMALTI_TRY(state_->call(&smalti_gl_tools::find_texture, id, &texture->surface));
  return Texture(std::move(texture));
}

Result<RawImage> GlTools::deep_copy(const GlTexture& texture) const {
  return texture.owner ? texture.owner->read() : state_->read(texture);
}

Result<> GlTools::fill_path(const Target& target, const Path& path, Color color, FillRule rule) const {
  const auto to = detail::framebuffer_of(target, state_->limits());
  SMALTI_TRY(to);
  if (!path.data().finite)
    return failure(ErrorCode::invalid_argument, "the path has a point that is not finite");
  std::vector<smalti_point> points = path.data().points;
  for (smalti_point& point : points) point = point + detail::to_float(path.data().origin);
  smalti_outline outline = path.data().outline();
  outline.points = points.data();
  const smalti_path shape{outline, detail::hash_outline(outline),
                          rule == FillRule::nonzero ? SMALTI_FILL_NONZERO : SMALTI_FILL_EVEN_ODD};
  return state_->call(&smalti_gl_tools::fill_path, &*to, &shape, detail::premultiplied(color));
}

Result<> GlTools::draw_mesh(const Target& target, std::span<const MeshVertex> vertices) const {
  const auto to = detail::framebuffer_of(target, state_->limits());
  SMALTI_TRY(to);
  if (vertices.size() % 3 != 0) {
    return failure(ErrorCode::invalid_argument,
                   fmt::format("a mesh needs three vertices for each triangle, and has {}", vertices.size()));
  }
  std::vector<smalti_gl_vertex> plain;
  plain.reserve(vertices.size());
  for (const auto& [position, color] : vertices) {
    const smalti_point at{static_cast<float>(position.x), static_cast<float>(position.y)};
    if (!std::isfinite(at.x) || !std::isfinite(at.y))
      return failure(ErrorCode::invalid_argument,
                     fmt::format("the mesh's vertex {} is not finite", plain.size()));
    plain.push_back({at, detail::premultiplied(color)});
  }
  return state_->call(&smalti_gl_tools::draw_mesh, &*to, plain.data(),
                      static_cast<std::uint32_t>(plain.size() / 3));
}

Result<> GlTools::fxaa(const GlTexture& source, const Target& target, Fxaa settings) const {
  const auto to = detail::framebuffer_of(target, state_->limits());
  SMALTI_TRY(to);
  const auto thresholds = detail::checked(settings);
  SMALTI_TRY(thresholds);
  if (source.size != target.size)
    return failure(ErrorCode::bad_dimensions, "FXAA needs a source and a target of the same size");
  const smalti_gl_surface from{source.name, 0, source.size.width, source.size.height};
  return state_->call(&smalti_gl_tools::fxaa, &from, &*to, *thresholds);
}

}  // namespace smalti
