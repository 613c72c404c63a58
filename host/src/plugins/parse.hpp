#pragma once

#include "plugins/runtime.hpp"

#include <smalti/files.hpp>

namespace smalti::detail {

/// The contract is that of Engine::parse.
Result<Bytes> parse_with_plugin(Runtime& runtime, std::string_view plugin_id, ByteView file,
                                const std::string& name);

}  // namespace smalti::detail
