#include "surface.hpp"

namespace smalti::gl {

Surface::Surface(const Gl& gl, int width, int height, GLenum format)
    : gl_(gl),
      bounds_{0, 0, width, height},
      texture_(make_texture(gl)),
      framebuffer_(gl, gl.GenFramebuffers, gl.DeleteFramebuffers) {
  const bool is_color = format == GL_RGBA8;
  gl.TexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format), width, height, 0, is_color ? GL_RGBA : GL_RED,
                is_color ? GL_UNSIGNED_BYTE : GL_FLOAT, nullptr);
  bind();
  gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture(), 0);
  check();
}

void Surface::add_depth() {
  depth_.emplace(gl_, gl_.GenRenderbuffers, gl_.DeleteRenderbuffers);
  gl_.BindRenderbuffer(GL_RENDERBUFFER, depth_->name());
  gl_.RenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, bounds_.right, bounds_.bottom);
  bind();
  gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth_->name());
  check();
}

void Surface::check() const {
  if (gl_.CheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return;
  throw sdk::Failure(SMALTI_ERROR_INSUFFICIENT_MEMORY, "the driver cannot make a surface of " +
                                                           std::to_string(bounds_.right) + "x" +
                                                           std::to_string(bounds_.bottom) + " pixels");
}

void Surface::clear_buffer(GLenum buffer, const Rect& area, const float* value) const {
  bind();
  gl_.Enable(GL_SCISSOR_TEST);
  gl_.Scissor(area.left, area.top, sdk::width(area), sdk::height(area));
  gl_.ClearBufferfv(buffer, 0, value);
  gl_.Disable(GL_SCISSOR_TEST);
}

void Surface::clear(const Rect& area, smalti_color color) const {
  const auto unit = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
  clear_buffer(GL_COLOR, area, std::array{unit(color.r), unit(color.g), unit(color.b), unit(color.a)}.data());
}

void Surface::clear_depth(const Rect& area) const {
  const float furthest = 1;
  gl_.DepthMask(GL_TRUE);
  clear_buffer(GL_DEPTH, area, &furthest);
}

void Surface::copy_from(const Surface& source, const Rect& area, Offset to) const {
  source.bind();
  gl_.bind(Unit::scratch, texture());
  gl_.CopyTexSubImage2D(GL_TEXTURE_2D, 0, to.x, to.y, area.left, area.top, sdk::width(area),
                        sdk::height(area));
}

std::shared_ptr<Surface> SurfacePool::borrow(const Rect& area) {
  const auto rounded = [this](int side) { return std::min((side + 63) & ~63, gl_.texture_limit); };
  const Rect size{0, 0, rounded(sdk::width(area)), rounded(sdk::height(area))};
  const auto found = std::ranges::find_if(surfaces_, [&size](const auto& surface) {
    return surface.use_count() == 1 && surface->bounds() == size;
  });
  if (found == surfaces_.end()) {
    surfaces_.push_back(std::make_shared<Surface>(gl_, size.right, size.bottom));
  } else {
    std::rotate(found, found + 1, surfaces_.end());
  }
  return surfaces_.back();
}

std::uint64_t SurfacePool::trim(std::uint64_t budget) {
  std::erase_if(surfaces_, [](const auto& surface) { return surface.use_count() > 1; });
  std::uint64_t bytes = 0;
  auto kept = surfaces_.end();
  for (; kept != surfaces_.begin() && bytes + kept[-1]->bytes() <= budget; --kept) bytes += kept[-1]->bytes();
  surfaces_.erase(surfaces_.begin(), kept);
  return bytes;
}

std::optional<Offset> ShelfPacker::place(const Rect& area) {
  const Offset at = next_.x + sdk::width(area) <= side_ ? next_ : Offset{0, used_.bottom};
  const Rect placed = sdk::moved(at_origin(area), at.x, at.y);
  if (placed.right > side_ || placed.bottom > side_) return std::nullopt;
  next_ = {placed.right, placed.top};
  used_ = sdk::unite(used_, placed);
  return Offset{at.x - area.left, at.y - area.top};
}

}  // namespace smalti::gl
