#include "document/backend.hpp"

#include <fmt/core.h>

#include "engine/engine_state.hpp"
#include "plugins/status.hpp"

namespace smalti::detail {
namespace {

auto blame(std::string_view id) {
  return [id](Error error) {
    error.message = fmt::format("the {} backend: {}", id, error.message);
    return error;
  };
}

}  // namespace

Result<Backend> Backend::create(EngineState& engine, std::string_view id,
                                std::function<void*(const char*)>& load_gl_symbol) {
  if (id != "auto") return open(engine, id, load_gl_symbol, false);
  Result<Backend> gl = open(engine, "gl", load_gl_symbol, true);
  engine.log.write(LogLevel::info, "backend",
                   gl ? "auto takes the gl backend, which has a GPU"
                      : fmt::format("auto takes the cpu backend ({})", gl.error().message));
  if (gl) return gl;
  return open(engine, "cpu", load_gl_symbol, false);
}

Result<Backend> Backend::open(EngineState& engine, std::string_view id,
                              std::function<void*(const char*)>& load_gl_symbol, bool needs_hardware) {
  const auto found = engine.plugins.table<smalti_backend>(SMALTI_INTERFACE_BACKEND, id);
  SMALTI_TRY(found);
  const smalti_backend& table = **found;
  if (table.create == nullptr || table.destroy == nullptr || table.draw == nullptr) {
    return failure(blame(id)({ErrorCode::plugin_failure, "its table lacks create, destroy or draw"}));
  }
  smalti_backend_options options{.struct_size = sizeof options, .needs_hardware = needs_hardware ? 1U : 0U};
  if (load_gl_symbol) {
    options.load_gl_symbol_context = &load_gl_symbol;
    options.load_gl_symbol = [](void* context, const char* name) {
      return (*static_cast<std::function<void*(const char*)>*>(context))(name);
    };
  }
  void* instance = nullptr;
  SMALTI_TRY(call_plugin([&](smalti_error* error) {
               return table.create(&engine.host, &options, &instance, error);
             }).map_error(blame(id)));
  return Backend(id, table, instance);
}

Result<> Backend::draw(const smalti_frame& frame, const Target& target) {
  const smalti_target pixels{
      .struct_size = sizeof(smalti_target),
      .order = target.order == ChannelOrder::rgba ? SMALTI_ORDER_RGBA : SMALTI_ORDER_BGRA,
      .pixels = target.pixels,
      .stride = target.stride != 0 ? target.stride : std::ptrdiff_t{4} * target.size.width,
      .framebuffer = target.framebuffer};
  return call_plugin(
             [&](smalti_error* error) { return table_->draw(instance_.get(), &frame, &pixels, error); })
      .map_error(blame(id_));
}

std::vector<std::pair<std::string, std::uint64_t>> Backend::counters() const {
  std::vector<std::pair<std::string, std::uint64_t>> list;
  if (table_->counters == nullptr) return list;
  table_->counters(
      instance_.get(),
      [](void* context, const char* name, std::uint64_t value) {
        static_cast<decltype(list)*>(context)->emplace_back(name, value);
      },
      &list);
  return list;
}

}  // namespace smalti::detail
