#pragma once

#include <chrono>

#include "check.hpp"

namespace smalti::kit {

/// Runs the check in a child process, so that a crash, an exit or a hang is one more way to fail.
Finding run_isolated(const Check& check, Subject& subject, std::chrono::seconds timeout);

}  // namespace smalti::kit
