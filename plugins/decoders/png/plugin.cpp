#include "png/png.hpp"

using namespace smalti;

SMALTI_PLUGIN(sdk::image_decoder<codecs::PngReader>(), sdk::image_encoder<codecs::PngWriter>())
