// libFuzzer's way in. SMALTI_FUZZ_TARGET names the target, and without it the names are printed. The seeds
// are written to the folder SMALTI_FUZZ_CORPUS.
#include <smalti/or_throw.hpp>

#include <cstdio>
#include <cstdlib>

#include "targets.hpp"

namespace {

smalti::fuzz::Target chosen;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int*, char***) {
  using namespace smalti;
  const char* name = std::getenv("SMALTI_FUZZ_TARGET");
  std::string names;
  for (const fuzz::Target& target : fuzz::all_targets()) {
    if (name != nullptr && target.name == name) chosen = target;
    names.append(target.name).append(" ");
  }
  if (chosen.run == nullptr) {
    std::fprintf(name != nullptr ? stderr : stdout, "%s%s\n",
                 name != nullptr ? "SUMMARY: the targets are " : "", names.c_str());
    std::exit(name != nullptr ? 2 : 0);
  }
  const char* corpus = std::getenv("SMALTI_FUZZ_CORPUS");
  if (corpus != nullptr) std::filesystem::create_directories(corpus);
  int number = 0;
  for (const std::string& seed : chosen.seeds()) {
    // This loads the plugins too, whose coverage counts only if they are there from the start.
    chosen.run(seed);
    if (corpus != nullptr)
      or_throw(write_file(corpus + ("/seed-" + std::to_string(++number)), fuzz::as_bytes(seed)));
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
