#pragma once

namespace smalti::detail {

/// Joins lambdas into one visitor for a variant.
template <class... Functions>
struct Overloaded : Functions... {
  using Functions::operator()...;
};
template <class... Functions>
Overloaded(Functions...) -> Overloaded<Functions...>;

}  // namespace smalti::detail
