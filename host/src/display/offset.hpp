#pragma once

#include <smalti/display_list.hpp>

namespace smalti::detail {

/// The item with `offset` added to all its coordinates.
DisplayList::Item with_offset(const DisplayList::Item& item, Point offset);

}  // namespace smalti::detail
