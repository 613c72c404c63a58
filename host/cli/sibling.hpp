#pragma once

#include <unistd.h>
#include <smalti/result.hpp>

#include <cstring>
#include <filesystem>
#include <vector>

namespace smalti::cli {

/// Execs a program from this executable's folder. Returns only on failure.
inline Error exec_sibling(const std::string& name, std::vector<std::string> arguments) {
  std::error_code unknown;
  std::string program = std::filesystem::read_symlink("/proc/self/exe", unknown).replace_filename(name);
  std::vector<char*> argv{program.data()};
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  execvp(argv[0], argv.data());
  return {ErrorCode::not_found, "cannot run " + program + ": " + std::strerror(errno)};
}

}  // namespace smalti::cli
