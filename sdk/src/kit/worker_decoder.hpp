#pragma once

#include <smalti/sdk/image_decoder.h>

#include "subject.hpp"

namespace smalti::kit {

/// A table that runs the subject's decoder in worker processes, by the same code as an engine does.
const smalti_image_decoder& worker_decoder(Subject& subject);

}  // namespace smalti::kit
