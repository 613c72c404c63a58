// Lets a backend that writes files, and paints no pixels, be a class:
//
//     class MyWriter {
//      public:
//       static constexpr char extension[] = "svg";
//       explicit MyWriter(const smalti_host& host);
//       std::string write(const smalti_frame& frame);
//     };
//     SMALTI_PLUGIN(smalti::sdk::file_backend<MyWriter>())
//
// The constructor and `write` fail by throwing. `write` returns any contiguous container of bytes.
#pragma once

#include <smalti/sdk/file_writer.h>
#include <smalti/sdk/backend.hpp>

namespace smalti::sdk {
namespace detail {

template <class Writer>
class FileBackend {
 public:
  FileBackend(const smalti_host& host, const smalti_backend_options&) : writer_(host) {}

  void draw(const smalti_frame&, const smalti_target&) {
    throw Failure(SMALTI_ERROR_UNSUPPORTED,
                  std::string("it writes .") + Writer::extension + " files, and paints no pixels");
  }

  const void* extension(std::string_view id) {
    static constexpr smalti_file_writer table{sizeof table, Writer::extension, write_file};
    return id == SMALTI_EXTENSION_FILE_WRITER ? &table : nullptr;
  }

 private:
  static smalti_status write_file(void* instance, const smalti_frame* frame,
                                  smalti_status (*write)(void*, smalti_bytes), void* sink,
                                  smalti_error* error) {
    return guard(error, [&] {
      const auto file = static_cast<FileBackend*>(instance)->writer_.write(*frame);
      const smalti_status status = write(sink, {reinterpret_cast<const uint8_t*>(file.data()), file.size()});
      if (status != SMALTI_OK) throw Failure(status, "the file could not be stored");
    });
  }

  Writer writer_;
};

}  // namespace detail

template <class Writer>
Interface file_backend() {
  return backend<detail::FileBackend<Writer>>();
}

}  // namespace smalti::sdk
