#include "wrench/painted.hpp"

namespace smalti::formats::wrench {

Painted read_text(const Item& item) {
  item.keys.node().fail("this build reads no text", ErrorCode::unsupported_format);
}

}  // namespace smalti::formats::wrench
