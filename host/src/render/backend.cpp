#include "render/backend.hpp"

#include <fmt/format.h>
#include <smalti/sdk/file_writer.h>
#include <smalti/sdk/clips.hpp>

#include "plugins/runtime.hpp"
#include "plugins/sink.hpp"
#include "plugins/status.hpp"

namespace smalti::detail {
namespace {

auto blame(std::string_view id) {
  return [id](Error error) {
    error.message = fmt::format("the {} backend: {}", id, error.message);
    return error;
  };
}

Result<> check_range(std::string_view name, float value, float least, float most) {
  if (value >= least && value <= most) return {};
  return failure(ErrorCode::invalid_argument,
                 fmt::format("FXAA's {} must be from {} to {}, not {}", name, least, most, value));
}

bool is_whole(const smalti_gl_tools& tools) {
  return sdk::is_long_enough(&tools) && tools.create_texture && tools.find_texture && tools.delete_texture &&
         tools.read_texture && tools.fill_path && tools.draw_mesh && tools.fxaa && tools.context_number &&
         tools.draw;
}

const smalti_file_writer* file_writer_of(const smalti_backend& table, void* instance) {
  if (!table.get_extension) return nullptr;
  const auto* writer =
      static_cast<const smalti_file_writer*>(table.get_extension(instance, SMALTI_EXTENSION_FILE_WRITER));
  return sdk::is_long_enough(writer) && writer->extension && writer->write_file ? writer : nullptr;
}

smalti_target to_abi(const Target& target) {
  return {.struct_size = sizeof(smalti_target),
          .order = target.order == ChannelOrder::rgba ? SMALTI_ORDER_RGBA : SMALTI_ORDER_BGRA,
          .pixels = target.pixels,
          .stride = target.stride != 0 ? target.stride : std::ptrdiff_t{4} * target.size.width,
          .framebuffer = target.framebuffer};
}

}  // namespace

Result<smalti_fxaa> checked(Fxaa settings) {
  SMALTI_TRY(check_range("edge threshold", settings.edge_threshold, 0.063F, 0.333F));
  SMALTI_TRY(check_range("minimum", settings.minimum, 0.0312F, 0.0833F));
  return smalti_fxaa{settings.edge_threshold, settings.minimum};
}

Backend::Backend(std::string_view id, const smalti_backend& table, void* instance)
    : id_(id), table_(&table), instance_(instance, table.destroy) {
  if (table.get_extension == nullptr) return;
  const auto* tools =
      static_cast<const smalti_gl_tools*>(table.get_extension(instance, SMALTI_EXTENSION_GL_TOOLS));
  if (tools != nullptr && is_whole(*tools)) gl_tools_ = tools;
  const auto* partial = static_cast<const smalti_partial_frames*>(
      table.get_extension(instance, SMALTI_EXTENSION_PARTIAL_FRAMES));
  if (sdk::is_long_enough(partial) && partial->accepts && partial->pin_surface) partial_frames_ = partial;
}

Result<Backend> Backend::create(Runtime& runtime, std::string_view id, GlSymbolLoader& load_gl_symbol) {
  if (id != "auto") return open(runtime, id, load_gl_symbol, false);
  Result<Backend> gl = open(runtime, "gl", load_gl_symbol, true);
  runtime.log.write(LogLevel::info, "backend",
                    gl ? "auto takes the gl backend, which has a GPU"
                       : fmt::format("auto takes the cpu backend ({})", gl.error().message));
  if (gl) return gl;
  return open(runtime, "cpu", load_gl_symbol, false);
}

Result<Backend> Backend::open(Runtime& runtime, std::string_view id, GlSymbolLoader& load_gl_symbol,
                              bool needs_hardware) {
  const auto found = runtime.plugins.table<smalti_backend>(SMALTI_INTERFACE_BACKEND, id);
  SMALTI_TRY(found);
  const smalti_backend& table = **found;
  if (table.create == nullptr || table.destroy == nullptr || table.draw == nullptr) {
    return failure(blame(id)({ErrorCode::plugin_failure, "its table lacks create, destroy or draw"}));
  }
  smalti_backend_options options{.struct_size = sizeof options, .needs_hardware = needs_hardware ? 1U : 0U};
  if (load_gl_symbol) {
    options.load_gl_symbol_context = &load_gl_symbol;
    options.load_gl_symbol = [](void* context, const char* name) {
      return (*static_cast<GlSymbolLoader*>(context))(name);
    };
  }
  void* instance = nullptr;
  SMALTI_TRY(call_plugin([&](smalti_error* error) {
               return table.create(&runtime.host, &options, &instance, error);
             }).map_error(blame(id)));
  return Backend(id, table, instance);
}

bool Backend::knows(smalti_backend_features feature) const {
  return SMALTI_HAS(smalti_backend, table_, known_features) && (table_->known_features & feature) != 0;
}

Result<> Backend::check_features(const smalti_frame& frame) const {
  if (knows(SMALTI_FEATURE_MASK_COMPOSITING)) return {};
  for (const smalti_item& item : std::span(frame.items, frame.item_count)) {
    if (std::ranges::none_of(std::span(frame.clips + item.clips.first, item.clips.count),
                             sdk::needs_mask_compositing))
      continue;
    return failure(blame(id_)({ErrorCode::unsupported_format,
                               "it cannot paint a mask with mask-mode: luminance, or with a mask-composite "
                               "other than add; the cpu and gl backends can"}));
  }
  return {};
}

Result<> Backend::draw(const smalti_frame& frame, const Target& target,
                       const smalti_gl_frame_extras& extras) {
  SMALTI_TRY(check_features(frame));
  const smalti_target pixels = to_abi(target);
  return call_plugin([&](smalti_error* error) {
           return gl_tools_ != nullptr ? gl_tools_->draw(instance(), &frame, &pixels, &extras, error)
                                       : table_->draw(instance(), &frame, &pixels, error);
         })
      .map_error(blame(id_));
}

bool Backend::accepts_partial(smalti_frame frame, const Target& target) const {
  frame.item_count = 0;
  const smalti_target pixels = to_abi(target);
  return partial_frames_->accepts(instance(), &frame, &pixels) != 0;
}

Result<std::uint64_t> Backend::gl_context() {
  std::uint64_t number = 0;
  SMALTI_TRY(call_plugin([&](smalti_error* error) {
               return gl_tools_->context_number(instance(), &number, error);
             }).map_error(blame(id_)));
  return number;
}

std::string Backend::file_extension() const {
  const smalti_file_writer* writer = file_writer_of(*table_, instance());
  return writer ? writer->extension : "";
}

Result<Bytes> Backend::write_file(const smalti_frame& frame) {
  const smalti_file_writer* writer = file_writer_of(*table_, instance());
  if (!writer)
    return failure(blame(id_)({ErrorCode::unsupported_format, "it paints pixels, and writes no files"}));
  SMALTI_TRY(check_features(frame));
  Sink sink;
  return call_plugin([&](smalti_error* error) {
           return writer->write_file(instance(), &frame, Sink::append, &sink, error);
         })
      .and_then([&] { return sink.finish("it"); })
      .map_error(blame(id_));
}

std::vector<std::pair<std::string, std::uint64_t>> Backend::counters() const {
  std::vector<std::pair<std::string, std::uint64_t>> list;
  if (table_->counters == nullptr) return list;
  table_->counters(
      instance_.get(),
      [](void* context, const char* name, std::uint64_t value) {
        if (name != nullptr) static_cast<decltype(list)*>(context)->emplace_back(name, value);
      },
      &list);
  return list;
}

}  // namespace smalti::detail
