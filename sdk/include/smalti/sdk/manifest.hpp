#pragma once

#include <string>
#include <vector>

namespace smalti::sdk {

/// What a plugin says about itself. The values are described in plugin.h.
struct Manifest {
  std::string id;
  std::string version;
  int priority = 0;
  std::vector<std::string> interfaces;
  std::vector<std::string> extensions;
  std::vector<std::string> signatures;
  bool isolate = false;
};

}  // namespace smalti::sdk
