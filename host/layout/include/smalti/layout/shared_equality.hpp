#pragma once

#include <smalti/shared.hpp>

#include <concepts>

namespace smalti {

/// By value, so that styles can be compared whole.
template <std::equality_comparable T>
bool operator==(const Shared<T>& a, const Shared<T>& b) {
  return &*a == &*b || *a == *b;
}

}  // namespace smalti
