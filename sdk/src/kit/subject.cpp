#include "subject.hpp"

#include <dlfcn.h>
#include <smalti/sdk/plugin.h>

#include <algorithm>
#include <fstream>

#include "check.hpp"
#include "contract/manifest.hpp"

namespace smalti::kit {

Sample read_sample(const std::filesystem::path& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  require(!error, "cannot read ", file.string(), ": ", error.message());
  Sample sample{file.filename(), Bytes(size)};
  std::ifstream stream(file, std::ios::binary);
  stream.read(reinterpret_cast<char*>(sample.bytes.data()), static_cast<std::streamsize>(size));
  require(stream.good(), "cannot read ", file.string(), ": ", std::strerror(errno));
  return sample;
}

void Subject::doing(const std::string& what) const {
  std::snprintf(activity.data(), activity.size(), "%s", what.c_str());
}

const sdk::Manifest& Subject::manifest() {
  if (manifest_.id.empty()) {
    auto found = sdk::find_manifest(read_sample(file).bytes);
    require(found.has_value(), "it holds no manifest, so it is not a Smalti plugin");
    manifest_ = std::move(*found);
  }
  return manifest_;
}

bool Subject::offers(std::string_view interface_id) {
  return std::ranges::count(manifest().interfaces, interface_id) > 0;
}

const void* Subject::entry(const char* interface_id) {
  if (!entry_) {
    void* library = dlopen(std::filesystem::absolute(file).c_str(), RTLD_NOW | RTLD_LOCAL);
    require(library != nullptr, "it could not be loaded: ", library ? "" : dlerror());
    entry_ = reinterpret_cast<decltype(entry_)>(dlsym(library, SMALTI_PLUGIN_ENTRY_NAME));
    require(entry_ != nullptr, "it does not export " SMALTI_PLUGIN_ENTRY_NAME);
  }
  return entry_(interface_id);
}

}  // namespace smalti::kit
