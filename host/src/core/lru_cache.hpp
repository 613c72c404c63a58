#pragma once

#include <smalti/sdk/lru_cache.hpp>

namespace smalti::detail {
using sdk::LruCache;
}
