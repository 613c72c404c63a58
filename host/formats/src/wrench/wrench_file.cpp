#include <smalti/formats/wrench_file.hpp>

#include "data/encoding.hpp"
#include "wrench/file_reader.hpp"

namespace smalti {

Result<WrenchFile> WrenchFile::read(const Engine& engine, const std::filesystem::path& path,
                                    const WrenchOptions& options) {
  const Deadline deadline(engine.limits());
  const Result<Bytes> bytes = read_file(path, engine.limits(), &Limits::scene_bytes);
  SMALTI_TRY(bytes);
  return parse(engine, formats::as_text(*bytes), path.string(), path.parent_path(), options);
}

Result<WrenchFile> WrenchFile::parse(const Engine& engine, std::string_view text, const std::string& name,
                                     const std::filesystem::path& folder, const WrenchOptions& options) {
  const Deadline deadline(engine.limits());
  return formats::catch_read_errors(name, [&] {
    const formats::DataTree data = formats::read_data(text, name, engine.limits());
    return WrenchFile(formats::wrench::FileReader(engine, folder, options).read(data.root()));
  });
}

}  // namespace smalti
