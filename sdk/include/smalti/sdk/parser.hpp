// Lets a parser be a function:
//
//     std::string parse(const smalti_host& host, std::string_view file);
//     SMALTI_PLUGIN(smalti::sdk::parser<parse>())
//
// It fails by throwing, and returns any contiguous container of bytes.
#pragma once

#include <smalti/sdk/parser.h>
#include <smalti/sdk/plugin.hpp>

#include <string_view>

namespace smalti::sdk {

template <auto parse>
Interface parser() {
  static constexpr smalti_parser table{
      sizeof table, [](const smalti_host* host, smalti_bytes file,
                       smalti_status (*write)(void*, smalti_bytes), void* sink, smalti_error* error) {
        return guard(error, [&] {
          const auto result = parse(*host, {reinterpret_cast<const char*>(file.data), file.size});
          const smalti_status status =
              write(sink, {reinterpret_cast<const uint8_t*>(result.data()), result.size()});
          if (status != SMALTI_OK) throw Failure(status, "the result could not be stored");
        });
      }};
  return {SMALTI_INTERFACE_PARSER, &table};
}

}  // namespace smalti::sdk
