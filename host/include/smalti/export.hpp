#pragma once

/// Marks what Smalti's shared libraries export. Everything else is hidden.
#define SMALTI_API __attribute__((visibility("default")))
