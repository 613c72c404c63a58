// Custom properties and var().
#pragma once

#include <map>
#include <memory>

#include "css/scanner.hpp"

namespace smalti::formats {

/// The custom properties that one node defines, as they are written. The text must outlive them.
struct CustomProperties {
  std::map<std::string_view, std::string_view> values;
  /// Those of the nearest ancestor that defines any.
  std::shared_ptr<const CustomProperties> parent;
};

/// The value with each var() replaced, or nothing if it has none. `scope` may be null. Throws a ReadError.
std::optional<std::string> substitute_variables(std::string_view value, const CustomProperties* scope,
                                                const ValueContext& context);

}  // namespace smalti::formats
