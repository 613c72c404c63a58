// Custom properties and var().
#pragma once

#include <memory>
#include <unordered_map>

#include "css/properties/style.hpp"
#include "css/values/scanner.hpp"

namespace smalti::formats {

/// The custom properties that one element defines, as they are written. The text must outlive them.
struct CustomProperties {
  /// Later definitions replace earlier ones. `value` may be a CSS-wide keyword.
  void define(std::string_view name, std::string_view value) { values[name] = value; }

  std::unordered_map<std::string_view, std::string_view> values;
  /// Those of the nearest ancestor that defines any.
  std::shared_ptr<const CustomProperties> parent;
};

/// Whether the value has a var() or an env(), so that it cannot be parsed until the element is known.
bool has_references(std::string_view value, Dialect dialect);

/// The value with each reference replaced by what it is in that style. Throws a ReadError.
std::string substitute_variables(std::string_view value, const Style& style, const ValueContext& context);

}  // namespace smalti::formats
