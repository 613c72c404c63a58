#pragma once

#include <glib-object.h>

#include <memory>

namespace smalti::codecs {

template <auto release>
struct Releaser {
  void operator()(auto* object) const { release(object); }
};

/// A C object, and the function that frees it.
template <class T, auto release = g_object_unref>
using Owned = std::unique_ptr<T, Releaser<release>>;

}  // namespace smalti::codecs
