#pragma once

#include <smalti/box_image.hpp>

namespace smalti {

/// As HTML's <img>.
struct Picture {
  enum class Fit { fill, contain, cover, none, scale_down };

  ImageRef image;
  Fit fit = Fit::fill;
  LengthPair position = centered;
};

}  // namespace smalti
