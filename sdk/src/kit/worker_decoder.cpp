#include "worker_decoder.hpp"

#include "check.hpp"
#include "isolation/remote_codec.hpp"
#include "test_host.hpp"

namespace smalti::kit {
namespace {

using detail::RemoteReader;

/// A table's functions take no context. Each check has a process of its own, and one subject.
detail::ProcessPool* worker_pool = nullptr;

std::filesystem::path find_worker() {
  const std::filesystem::path here = std::filesystem::read_symlink("/proc/self/exe").parent_path();
#ifdef SMALTI_BIN_TO_LIB
  if (auto installed = here / SMALTI_BIN_TO_LIB / "smalti-plugins/smalti-worker"; exists(installed))
    return installed;
#endif
  return here / "../lib/smalti-plugins/smalti-worker";
}

uint32_t recognizes_in_worker(smalti_bytes file) {
  const TestHost host;
  RemoteReader reader(*worker_pool, *host.table(), {file.data, file.size});
  smalti_image_info info{};
  smalti_error ignored;
  // A failure shows when the file is opened.
  bool recognized = true;
  sdk::guard(&ignored, [&] { recognized = reader.open(true, info); });
  return recognized;
}

smalti_status open_in_worker(const smalti_host* host, smalti_bytes file, void** opened,
                             smalti_image_info* info, smalti_error* error) {
  return sdk::guard(error, [&] {
    auto reader = std::make_unique<RemoteReader>(*worker_pool, *host, ByteView(file.data, file.size));
    reader->sends_old_pixels = true;
    reader->open(false, *info);
    *opened = reader.release();
  });
}

}  // namespace

const smalti_image_decoder& worker_decoder(Subject& subject) {
  constexpr unsigned max_idle = 4;
  if (!worker_pool)
    worker_pool =
        new detail::ProcessPool({find_worker(), absolute(subject.file), subject.manifest().id}, max_idle);
  static constexpr smalti_image_decoder table{
      .struct_size = sizeof table,
      .recognizes = recognizes_in_worker,
      .open = open_in_worker,
      .close = [](void* reader) { delete static_cast<RemoteReader*>(reader); },
      .read_frame =
          [](void* reader, const smalti_pixels* into, uint32_t* delay_ms, smalti_error* error) {
            return sdk::guard(error,
                              [&] { *delay_ms = static_cast<RemoteReader*>(reader)->read_frame(*into); });
          },
      .rasterize =
          [](void* reader, const smalti_rect* source, const smalti_pixels* into, smalti_error* error) {
            return sdk::guard(error,
                              [&] { static_cast<RemoteReader*>(reader)->rasterize(0, 0, *source, *into); });
          }};
  return table;
}

}  // namespace smalti::kit
