#pragma once

#include "svg/owned.hpp"

#include <pango/pango.h>
#include <smalti/sdk/host.h>

namespace smalti::codecs {

/// While it lives, librsvg sets text on this thread in the engine's fonts alone. It does so by replacing
/// Pango's default font map, which is per thread, and leaves the process's fontconfig as it is.
class EngineFonts {
 public:
  explicit EngineFonts(const smalti_host& host);
  EngineFonts(const EngineFonts&) = delete;
  EngineFonts& operator=(const EngineFonts&) = delete;
  ~EngineFonts();

  bool empty() const { return empty_; }

 private:
  Owned<PangoFontMap> previous_;
  bool empty_ = false;
};

}  // namespace smalti::codecs
