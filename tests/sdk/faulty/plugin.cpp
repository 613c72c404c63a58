#include "fault.hpp"

SMALTI_PLUGIN(faulty::decoder(), faulty::encoder(), faulty::converter(), faulty::font_loader(),
              faulty::backend())
