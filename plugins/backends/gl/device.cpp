#include "device.hpp"

#include <smalti/sdk/backend.hpp>

#include <cstring>

namespace smalti::gl {
namespace {

std::uint8_t* pixel_in(const smalti_target& target, int x, int y) {
  return target.pixels + y * target.stride + 4 * x;
}

}  // namespace

Device::Device(Gl& gl, const smalti_host& host)
    : gl_(gl),
      budget_(host.limit(host.self, "backend-cache", 128 << 20) / 2),
      programs_(gl, host),
      pool_(gl),
      atlas_(gl, budget_),
      import_(gl, programs_, atlas_),
      batch_(gl, host, programs_, pool_, atlas_),
      filters_(gl, host, programs_, pool_),
      painter_(gl, host, batch_, atlas_, pool_, cache_, filters_) {}

void Device::draw(const smalti_frame& frame, const smalti_target& target,
                  std::span<const smalti_gl_bitmap> textures) {
  try {
    cache_.begin_frame(frame,
                       [this](std::uint32_t, std::shared_ptr<Surface> old) { pool_.adopt(std::move(old)); });
    draw_damage(frame, target, CompositeOp::source, textures);
  } catch (...) {
    finish_frame();
    throw;
  }
  finish_frame();
}

void Device::draw_over(const smalti_frame& frame, GLuint framebuffer) {
  draw_damage(frame, {.struct_size = sizeof(smalti_target), .framebuffer = framebuffer},
              CompositeOp::source_over, {});
}

void Device::draw_damage(const smalti_frame& frame, const smalti_target& target, CompositeOp op,
                         std::span<const smalti_gl_bitmap> textures) {
  if (target.pixels == nullptr) bind_framebuffer(target.framebuffer);
  damage_.assign(frame.damage, frame.damage + frame.damage_count);
  if (!sdk::is_empty(frame.move.destination) && target.pixels != nullptr) {
    sdk::scroll_blit(target, frame.move);
  } else if (!sdk::is_empty(frame.move.destination)) {
    // The app's framebuffer may be multisampled or of another format, so nothing is read from it.
    Rect changed = frame.move.destination;
    for (const Rect& area : damage_) changed = sdk::unite(changed, area);
    damage_.assign(1, changed);
  }

  release_surfaces();  // In case the last call failed.
  atlas_.start_frame();
  for (const smalti_gl_bitmap& texture : textures) import_.add_to_atlas(texture);
  painter_.start_frame(frame);
  const Rect canvas{0, 0, static_cast<int>(frame.width), static_cast<int>(frame.height)};
  const Rect size = sdk::intersect(canvas, {0, 0, tile_side, tile_side});
  if (!tile_ || tile_->bounds() != size || !tile_->has_depth())
    tile_.emplace(gl_, size.right, size.bottom).add_depth();
  for_each_tile(canvas, [&](const Rect& tile) { draw_tile(frame, target, tile, op); });
}

void Device::bind_framebuffer(GLuint framebuffer) const {
  if (framebuffer == 0 || gl_.IsFramebuffer(framebuffer) == GL_TRUE) {
    gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    if (gl_.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return;
  }
  throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                     "the context has no complete framebuffer " + std::to_string(framebuffer));
}

void Device::draw_tile(const smalti_frame& frame, const smalti_target& target, const Rect& tile,
                       CompositeOp op) {
  const Canvas canvas{&*tile_, {-tile.left, -tile.top}};
  for (const Rect& damaged : damage_) {
    if (sdk::overlap(damaged, tile)) painter_.paint(canvas, sdk::intersect(damaged, tile));
  }
  batch_.flush();
  for (const Rect& damaged : damage_) {
    const Rect area = sdk::intersect(damaged, tile);
    if (sdk::is_empty(area)) continue;
    if (target.pixels != nullptr) {
      read_back(*tile_, canvas.to_surface(area), target, area);
    } else {
      const auto height = static_cast<int>(frame.height);
      gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, target.framebuffer);
      filters_.present(*tile_, canvas.to_surface(area),
                       {area.left, height - area.bottom, area.right, height - area.top}, op);
    }
  }
}

void Device::read_back(const Surface& surface, const Rect& on_surface, const smalti_target& target,
                       const Rect& area) {
  const std::size_t row_bytes = std::size_t{4} * sdk::width(area);
  pixels_.resize(std::max(pixels_.size(), row_bytes * sdk::height(area)));
  surface.bind();
  gl_.ReadPixels(on_surface.left, on_surface.top, sdk::width(area), sdk::height(area), GL_RGBA,
                 GL_UNSIGNED_BYTE, pixels_.data());
  for (int y = 0; y < sdk::height(area); ++y) {
    std::uint8_t* row = pixel_in(target, area.left, area.top + y);
    std::memcpy(row, &pixels_[y * row_bytes], row_bytes);
    if (target.order != SMALTI_ORDER_BGRA) continue;
    for (std::size_t i = 0; i < row_bytes; i += 4) std::swap(row[i], row[i + 2]);
  }
}

void Device::release_surfaces() {
  batch_.clear();
  painter_.finish_frame();
}

// The budget goes to this frame's cached surfaces first, then to the pool, then to older cached surfaces.
void Device::finish_frame() {
  release_surfaces();
  const std::uint64_t pooled = pool_.trim(budget_ - std::min(budget_, cache_.frame_bytes()));
  cache_.end_frame(budget_ - pooled);
}

}  // namespace smalti::gl
