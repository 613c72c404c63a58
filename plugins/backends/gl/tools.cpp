#include "tools.hpp"

namespace smalti::gl {
namespace {

smalti_gl_surface describe(const Surface& surface) {
  return {surface.texture(), surface.framebuffer(), static_cast<std::uint32_t>(surface.bounds().right),
          static_cast<std::uint32_t>(surface.bounds().bottom)};
}

void check_texture_size(const Gl& gl, std::uint32_t width, std::uint32_t height, const std::string& what) {
  if (width > 0 && height > 0 && std::cmp_less_equal(std::max(width, height), gl.texture_limit)) return;
  throw sdk::Failure(SMALTI_ERROR_BAD_DIMENSIONS, "the sides of " + what + " must be from 1 to " +
                                                      std::to_string(gl.texture_limit) + " pixels");
}

std::string name_of(const smalti_gl_surface& texture) {
  return "texture " + std::to_string(texture.texture);
}

/// The framebuffer is bound.
bool draws_into(const Gl& gl, GLuint framebuffer, GLuint texture) {
  const auto attached = [&gl](GLenum fact) {
    GLint value = 0;
    gl.GetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, fact, &value);
    return static_cast<GLuint>(value);
  };
  return framebuffer != 0 && attached(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_TEXTURE &&
         attached(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) == texture;
}

}  // namespace

void Tools::create_texture(std::uint64_t id, std::uint32_t width, std::uint32_t height) {
  check_texture_size(gl_, width, height, "a texture");
  const Surface& surface =
      textures_.try_emplace(id, gl_, static_cast<int>(width), static_cast<int>(height)).first->second;
  surface.clear(surface.bounds());
}

smalti_gl_surface Tools::find_texture(std::uint64_t id) const {
  const auto found = textures_.find(id);
  if (found == textures_.end()) throw sdk::Failure(SMALTI_ERROR_NOT_FOUND, "it was lost with its context");
  return describe(found->second);
}

void Tools::read_texture(Device& device, const smalti_gl_surface& texture, std::uint8_t* pixels) const {
  device.import().bind(texture);
  const Object reader(gl_, gl_.GenFramebuffers, gl_.DeleteFramebuffers);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, reader.name());
  gl_.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture.texture, 0);
  const std::size_t row = std::size_t{4} * texture.width;
  std::fill_n(pixels, row * texture.height, 0);  // GL leaves what lies outside the texture as it was.
  const Rect all = bounds_of(texture);
  gl_.ReadPixels(0, 0, all.right, all.bottom, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  if (gl_.take_error() != GL_NO_ERROR)
    throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED,
                       name_of(texture) + " has a format that cannot be read as RGBA8");
  for (std::size_t y = 0; y < texture.height / 2; ++y)
    std::swap_ranges(pixels + y * row, pixels + (y + 1) * row, pixels + (texture.height - 1 - y) * row);
}

void Tools::fill_path(Device& device, const smalti_gl_surface& to, const smalti_path& path,
                      smalti_color color) {
  const smalti_item item{
      .figure = {.shape_kind = SMALTI_SHAPE_PATH, .transform = SMALTI_NONE, .color = color},
      .bounds = bounds_of(to)};
  device.draw_over({.struct_size = sizeof(smalti_frame),
                    .width = to.width,
                    .height = to.height,
                    .items = &item,
                    .item_count = 1,
                    .damage_count = 1,
                    .damage = &item.bounds,
                    .paths = &path},
                   to.framebuffer);
}

void Tools::draw_mesh(Device& device, const smalti_gl_surface& to,
                      std::span<const smalti_gl_vertex> vertices) {
  struct alignas(16) Attribute {
    smalti_gl_vertex vertex;
  };
  std::vector<Attribute> attributes;
  attributes.reserve(vertices.size());
  for (const smalti_gl_vertex& vertex : vertices) attributes.push_back({vertex});
  device.bind_framebuffer(to.framebuffer);
  device.programs().use(Program::mesh, 0, bounds_of(to), {.target = gl_.encodes_srgb_on_write()});
  set_composite_op(gl_, CompositeOp::source_over);
  triangles_.draw(attributes.data(), attributes.size() / 3);
}

void Tools::fxaa(Device& device, const smalti_gl_surface& from, const smalti_gl_surface& to,
                 smalti_fxaa settings) {
  device.import().bind(from);
  const bool srgb_source = device.import().is_srgb(from);
  device.bind_framebuffer(to.framebuffer);
  if (draws_into(gl_, to.framebuffer, from.texture))
    throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                       "FXAA cannot write to its own source, " + name_of(from));
  records_.add(settings.edge_threshold, settings.minimum);
  records_.upload();
  const Rect all = bounds_of(to);
  device.programs().use(Program::fxaa, 0, all, {srgb_source, gl_.encodes_srgb_on_write()});
  set_composite_op(gl_, CompositeOp::source);
  quads_.draw(&all, 1);
}

void Tools::draw_with_fxaa(Device& device, const smalti_frame& frame, const smalti_target& target,
                           std::span<const smalti_gl_bitmap> textures, smalti_fxaa settings) {
  check_texture_size(gl_, frame.width, frame.height, "a frame with FXAA");
  const Rect all{0, 0, static_cast<int>(frame.width), static_cast<int>(frame.height)};
  const auto sized = [&](std::optional<Surface>& surface) {
    if (!surface || surface->bounds() != all) surface.emplace(gl_, all.right, all.bottom);
    return describe(*surface);
  };
  const smalti_gl_surface aliased = sized(aliased_);
  device.draw(frame, {.struct_size = sizeof(smalti_target), .framebuffer = aliased.framebuffer}, textures);
  if (target.pixels == nullptr)
    return fxaa(device, aliased, {0, target.framebuffer, frame.width, frame.height}, settings);

  fxaa(device, aliased, sized(antialiased_), settings);
  smalti_target bottom_up = target;
  bottom_up.pixels += (all.bottom - 1) * target.stride;
  bottom_up.stride = -target.stride;
  device.read_back(*antialiased_, all, bottom_up, all);
}

}  // namespace smalti::gl
