#include <smalti/sdk/backend.h>
#include <smalti/sdk/file_writer.h>
#include <smalti/sdk/partial_frames.h>
#include <smalti/sdk/clips.hpp>

#include "fault.hpp"

namespace faulty {
namespace {

const auto& working_backend = working_table<smalti_backend>(
    has("hides-failure") ? WORKING_WRITER : WORKING_BACKEND, SMALTI_INTERFACE_BACKEND);

smalti_status create_backend(const smalti_host* host, const smalti_backend_options* options, void** instance,
                             smalti_error* error) {
  if (const smalti_status status = begin(host, error)) return status;
  return working_backend.create(host, options, instance, error);
}

smalti_status draw_frame(void* instance, const smalti_frame* given_frame, const smalti_target* given_target,
                         smalti_error* error) {
  smalti_frame frame = *given_frame;
  smalti_target target = *given_target;
  if (has("paints-no-glyphs") && frame.glyph_runs != nullptr) frame.item_count = 0;
  if (has("knows-no-luminance") && frame.clips != nullptr &&
      smalti::sdk::needs_mask_compositing(frame.clips[0]))
    frame.item_count = 0;
  if (has("knows-only-rgba")) target.order = SMALTI_ORDER_RGBA;
  if (has("forgets-the-move")) frame.move = {};
  if (has("forgets-pinned-surfaces") && frame.item_count == 1) frame.layer_keys = nullptr;
  if (has("has-small-surfaces") && frame.width > 16384)
    return smalti_fail(error, SMALTI_ERROR_LIMIT_EXCEEDED, "too wide");
  return working_backend.draw(instance, &frame, &target, error);
}

smalti_status write_regardless(void* instance, const smalti_frame* frame,
                               smalti_status (*write)(void*, smalti_bytes), void* sink, smalti_error* error) {
  const void* writer = working_backend.get_extension(instance, SMALTI_EXTENSION_FILE_WRITER);
  static_cast<const smalti_file_writer*>(writer)->write_file(instance, frame, write, sink, error);
  return SMALTI_OK;
}

const void* find_extension(void* instance, const char* id) {
  static constexpr smalti_file_writer writer{sizeof writer, "svg", write_regardless};
  const void* table = working_backend.get_extension(instance, id);
  return table != nullptr && std::string_view(id) == SMALTI_EXTENSION_FILE_WRITER ? &writer : table;
}

}  // namespace

smalti::sdk::Interface backend() {
  static const smalti_backend table{sizeof table, create_backend, working_backend.destroy,       draw_frame,
                                    nullptr,      find_extension, working_backend.known_features};
  return {SMALTI_INTERFACE_BACKEND, &table};
}

}  // namespace faulty
