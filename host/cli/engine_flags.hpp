#pragma once

#include "command.hpp"

namespace smalti::cli {

/// The flags that every command takes.
void add_engine_flags(Arguments& arguments);

}  // namespace smalti::cli
