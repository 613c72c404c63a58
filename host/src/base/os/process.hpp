// The process's environment, processors and memory.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace smalti::detail {

/// Empty if it is unset, and always in a set-uid program, which must not trust its caller's environment.
std::string environment_variable(const char* name);

/// How many processors the process can keep busy, given its affinity and its cgroup's CPU quota. At least 1.
unsigned processor_count();

/// Grows by one in the child of each fork since the first call. It makes no system call.
unsigned fork_count();

/// Asks for transparent huge pages for the part of `memory` that is aligned to them. Only a hint.
void prefer_huge_pages(std::span<std::uint8_t> memory);

}  // namespace smalti::detail
