#include "plugins/parse.hpp"

#include "base/out_of_memory.hpp"
#include "plugins/reader_host.hpp"
#include "plugins/sink.hpp"
#include "plugins/status.hpp"

#include <smalti/sdk/parser.h>

namespace smalti::detail {
namespace {

Result<Bytes> parse_in_process(Plugin& plugin, const smalti_host& host, ByteView file) {
  const auto parser = plugin.table<smalti_parser>(SMALTI_INTERFACE_PARSER);
  SMALTI_TRY(parser);
  if (!(*parser)->parse) return failure(ErrorCode::plugin_failure, "the parser's table is incomplete");
  Sink sink;
  SMALTI_TRY(call_plugin([&](smalti_error* error) {
    const smalti_status status =
        (*parser)->parse(&host, {file.data(), file.size()}, Sink::append, &sink, error);
    if (status != SMALTI_OK || sink.status == SMALTI_OK) return status;
    return sdk::report(error, sink.status, "the result could not be stored");
  }));
  return std::move(sink.file);
}

Result<Bytes> parse_in_worker(Plugin& plugin, ProcessPool& pool, const smalti_host& host, ByteView file) {
  Bytes result;
  SMALTI_TRY(Isolator::run(plugin, [&] {
    result = pool.acquire(host)->call(host, {.kind = protocol::parse,
                                             .input = file,
                                             .budget = parsing_budget(host, file.size()),
                                             .max_reply_size = (16 << 20) + 16 * file.size()});
  }));
  return result;
}

}  // namespace

Result<Bytes> parse_with_plugin(Runtime& runtime, std::string_view plugin_id, ByteView file,
                                const std::string& name) {
  Result<Bytes> result = run_limited(runtime.limits, [&]() -> Result<Bytes> {
    const ReaderHost host(runtime.host, name);
    for (Plugin* plugin : runtime.plugins.candidates(SMALTI_INTERFACE_PARSER)) {
      if (plugin->manifest().id != plugin_id || plugin->is_rejected()) continue;
      Result<Bytes> parsed =
          runtime.isolator.isolates(*plugin)
              ? parse_in_worker(*plugin, *runtime.isolator.pool_of(*plugin), host.table(), file)
              : parse_in_process(*plugin, host.table(), file);
      if (!plugin->is_rejected()) return parsed;
    }
    return failure(runtime.plugins.not_installed(SMALTI_INTERFACE_PARSER, plugin_id));
  });
  if (!result && !name.empty()) result.error().message.insert(0, name + ": ");
  return result;
}

}  // namespace smalti::detail
