// From the declarations that apply to an element to its computed values (CSS Cascade 5).
#pragma once

#include <functional>

#include "css/cascade/variables.hpp"
#include "css/properties/table.hpp"

namespace smalti::formats {

struct Declaration {
  const Property* property = nullptr;
  std::string_view value;
  Dialect dialect = Dialect::scene;
  /// Whether it comes from the default style sheet, which is what `revert` goes back to.
  bool is_default = false;
  /// As in ValueContext.
  std::string_view base;
};

/// It is told of a declaration whose value is bad, and may throw. If it returns, the property is unset.
using DeclarationErrorHandler = std::function<void(const Declaration&, const ReadError&)>;

/// `declarations` are in cascade order: the last wins. `variables` are the element's own, or null. Of
/// `context`, only the environment and the container are read. `layout` is what the declarations start from.
Style compute_style(const Style& parent, std::span<const Declaration> declarations,
                    std::shared_ptr<const CustomProperties> variables, const ValueContext& context,
                    const DeclarationErrorHandler& on_error,
                    const Shared<LayoutStyle>& layout = initial_layout());

/// Parses the whole of `value` into `style`. Throws a ReadError that says what is wrong with it, but not
/// where it is.
void parse_value(const Property& property, std::string_view value, const ValueContext& context, Style& style);

}  // namespace smalti::formats
