#pragma once

#include <filesystem>
#include <vector>

namespace smalti::detail {

/// What a plugin that draws text must be able to read: the app's font folders, the fonts that symbolic links
/// in them lead to, and with `system_fonts` also fontconfig's folders, caches and configuration. The latter
/// are asked of fontconfig itself, and only if it is already loaded.
std::vector<std::filesystem::path> font_paths(std::vector<std::filesystem::path> folders, bool system_fonts);

}  // namespace smalti::detail
