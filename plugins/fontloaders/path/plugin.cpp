// The default loader: the system's fonts, through fontconfig. Files are mapped, not read.
#include "catalog/system_loader.hpp"

SMALTI_PLUGIN(smalti::sdk::font_loader<smalti::fonts::SystemLoader>())
