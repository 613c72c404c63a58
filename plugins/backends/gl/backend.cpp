// The plugin's tables.
#include <smalti/sdk/backend.hpp>

#include "session.hpp"

namespace smalti::gl {
namespace {

class Backend {
 public:
  static constexpr smalti_backend_features known_features = SMALTI_FEATURE_MASK_COMPOSITING;

  Backend(const smalti_host& host, const smalti_backend_options& options)
      : session_(host, {options.load_gl_symbol, options.load_gl_symbol_context}) {
    if (options.needs_hardware != 0 && session_.gl()->is_software())
      throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED,
                         "the only OpenGL here runs on the CPU: " + session_.gl()->renderer);
  }

  void draw(const smalti_frame& frame, const smalti_target& target,
            const smalti_gl_frame_extras& extras = {}) {
    if (target.pixels == nullptr && session_.is_headless()) {
      throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                         "the target has no pixels, and a framebuffer needs the app's load_gl_symbol");
    }
    const std::span textures(extras.bitmaps, extras.bitmap_count);
    session_.run([&](Device& device, Tools& tools) {
      if (!session_.take_pins()) {
        throw sdk::Failure(SMALTI_ERROR_NOT_FOUND,
                           "a pinned surface was lost with its context; draw the frame again");
      }
      if (extras.fxaa != nullptr) return tools.draw_with_fxaa(device, frame, target, textures, *extras.fxaa);
      device.draw(frame, target, textures);
    });
  }

  template <class Report>
  void counters(Report report) const {
    const Counters counted = session_.gl() != nullptr ? session_.gl()->counters : Counters{};
    report("draw_calls", counted.draw_calls);
    report("texture_uploads", counted.texture_uploads);
    report("shaders_compiled", counted.shaders_compiled);
    report("surfaces_painted", counted.surfaces_painted);
    report("surfaces_reused", counted.surfaces_reused);
  }

  static const void* extension(std::string_view id) {
    if (id == SMALTI_EXTENSION_PARTIAL_FRAMES) return sdk::partial_frames<Backend>();
    return id == SMALTI_EXTENSION_GL_TOOLS ? &tools_table : nullptr;
  }

  bool accepts_partial_frame(const smalti_frame& frame, const smalti_target& target) {
    session_.context_number();  // Notices a lost context now, before any surface is pinned.
    session_.take_pins();
    // A framebuffer gets no scroll blit: the scrolled area is repainted, and needs its items.
    return target.pixels != nullptr || sdk::is_empty(frame.move.destination);
  }
  bool pin_surface(std::uint64_t key) { return session_.pin_surface(key); }

 private:
  template <class Work>
  static smalti_status run(void* instance, smalti_error* error, const Work& work) {
    return sdk::guard(error, [&] { static_cast<Backend*>(instance)->session_.run(work); });
  }

  static const smalti_gl_tools tools_table;

  Session session_;
  std::uint64_t last_texture_id_ = 0;
};

const smalti_gl_tools Backend::tools_table{
    .struct_size = sizeof(smalti_gl_tools),
    .create_texture =
        [](void* instance, uint32_t width, uint32_t height, uint64_t* id, smalti_error* error) {
          return run(instance, error, [&](Device&, Tools& tools) {
            *id = ++static_cast<Backend*>(instance)->last_texture_id_;
            tools.create_texture(*id, width, height);
          });
        },
    .find_texture =
        [](void* instance, uint64_t id, smalti_gl_surface* surface, smalti_error* error) {
          return run(instance, error, [&](Device&, Tools& tools) { *surface = tools.find_texture(id); });
        },
    .delete_texture =
        [](void* instance, uint64_t id, smalti_error* error) {
          return run(instance, error, [&](Device&, Tools& tools) { tools.delete_texture(id); });
        },
    .read_texture =
        [](void* instance, const smalti_gl_surface* texture, uint8_t* pixels, smalti_error* error) {
          return run(instance, error,
                     [&](Device& device, Tools& tools) { tools.read_texture(device, *texture, pixels); });
        },
    .fill_path =
        [](void* instance, const smalti_gl_surface* to, const smalti_path* path, smalti_color color,
           smalti_error* error) {
          return run(instance, error,
                     [&](Device& device, Tools&) { Tools::fill_path(device, *to, *path, color); });
        },
    .draw_mesh =
        [](void* instance, const smalti_gl_surface* to, const smalti_gl_vertex* vertices,
           uint32_t triangle_count, smalti_error* error) {
          return run(instance, error, [&](Device& device, Tools& tools) {
            tools.draw_mesh(device, *to, {vertices, std::size_t{3} * triangle_count});
          });
        },
    .fxaa =
        [](void* instance, const smalti_gl_surface* from, const smalti_gl_surface* to, smalti_fxaa settings,
           smalti_error* error) {
          return run(instance, error,
                     [&](Device& device, Tools& tools) { tools.fxaa(device, *from, *to, settings); });
        },
    .context_number =
        [](void* instance, uint64_t* number, smalti_error* error) {
          return sdk::guard(error,
                            [&] { *number = static_cast<Backend*>(instance)->session_.context_number(); });
        },
    .draw =
        [](void* instance, const smalti_frame* frame, const smalti_target* target,
           const smalti_gl_frame_extras* extras, smalti_error* error) {
          return sdk::guard(error, [&] { static_cast<Backend*>(instance)->draw(*frame, *target, *extras); });
        }};

}  // namespace
}  // namespace smalti::gl

SMALTI_PLUGIN(smalti::sdk::backend<smalti::gl::Backend>())
