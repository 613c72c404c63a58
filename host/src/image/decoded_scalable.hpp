#pragma once

#include "image/image_reader.hpp"

namespace smalti::detail {

/// Makes a vector image that owns the reader, and a copy of the file that it has open. `name` prefixes the
/// errors of later rasterising.
Result<ImageRef> keep_scalable(ImageReader&& reader, ByteView file, const std::string& name);

}  // namespace smalti::detail
