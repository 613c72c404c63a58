#pragma once

#include <filesystem>
#include <optional>

namespace smalti::detail {

/// The processors' worth of time that this process's cgroup (v1 or v2) and its ancestors allow, rounded up.
/// None if there is no quota. `root` is where /proc and /sys are looked for.
std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace smalti::detail
