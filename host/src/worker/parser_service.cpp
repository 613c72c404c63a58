#include "worker/parser_service.hpp"

#include <smalti/sdk/parser.h>

namespace smalti::detail {

protocol::Payload serve_parse(const HostLink& link, PluginEntry entry) {
  const auto parser = table_of<smalti_parser>(entry, SMALTI_INTERFACE_PARSER);
  require_of_plugin(parser.parse != nullptr, "the parser's table is incomplete");
  struct Output {
    protocol::Payload bytes;
    smalti_status status = SMALTI_OK;
  } output;
  const auto append = [](void* sink, smalti_bytes more) {
    auto& [bytes, status] = *static_cast<Output*>(sink);
    smalti_error ignored;
    if (status == SMALTI_OK)
      status = sdk::guard(&ignored,
                          [&to = bytes, more] { to.insert(to.end(), more.data, more.data + more.size); });
    return status;
  };
  const smalti_bytes file{link.input().data(), link.input().size()};
  throw_on_failure(
      [&](smalti_error* error) { return parser.parse(&link.host(), file, append, &output, error); });
  if (output.status != SMALTI_OK) throw std::bad_alloc();
  return std::move(output.bytes);
}

}  // namespace smalti::detail
