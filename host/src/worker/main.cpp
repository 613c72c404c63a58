// smalti-worker: runs one plugin in a sandbox, for the host that started it.
//
//     smalti-worker PLUGIN THREADS system-fonts|no-system-fonts [FONT_FOLDER...]
//
// The order matters. Writing and most system calls are forbidden before any of the plugin's code runs.
// Reading is narrowed once the plugin is loaded, so its libraries may lie anywhere. Only then does input
// arrive.
#include "base/os/font_paths.hpp"
#include "base/os/sandbox.hpp"
#include "base/os/shared_library.hpp"
#include "worker/codec_service.hpp"
#include "worker/parser_service.hpp"

#include <smalti/sdk/guard.hpp>

namespace smalti::detail {
namespace {

PluginEntry load_plugin(const char* file) {
  const auto library = SharedLibrary::load(file);
  if (!library) throw std::runtime_error("it could not be loaded: " + library.error().message);
  const PluginEntry entry = library->find<decltype(smalti_plugin_entry)>(SMALTI_PLUGIN_ENTRY_NAME);
  if (!entry) throw std::runtime_error("it does not export " SMALTI_PLUGIN_ENTRY_NAME);
  return entry;
}

[[noreturn]] void serve(HostLink& link, PluginEntry entry, const AddressSpaceGauge& address_space) {
  CodecService codec(link, entry);
  for (;;) {
    const HostLink::Request request = link.receive([&] { codec.close(); });
    protocol::Payload reply;
    smalti_error error;
    const smalti_status status = sdk::guard(&error, [&] {
      reply = request.kind == protocol::parse ? serve_parse(link, entry)
                                              : codec.serve(request.kind, request.payload);
    });
    if (status == SMALTI_OK) {
      link.send(protocol::reply, protocol::with_text(address_space.bytes(), protocol::as_text(reply)));
    } else {
      codec.close();
      link.send_failure(status, error);
    }
  }
}

[[noreturn]] void run_worker(const char* plugin, unsigned threads, bool system_fonts,
                             std::span<const char* const> font_folders) {
  protocol::Hello hello{.version = protocol::version, .no_new_privs = drop_privileges()};
  const ParentWatch parent;
  const AddressSpaceGauge address_space;
  const bool read_only = forbid_writing();
  hello.seccomp = filter_system_calls();

  HostLink link(threads, font_folders, system_fonts);
  PluginEntry entry = nullptr;
  smalti_error error;
  if (*plugin != '\0' && sdk::guard(&error, [&] { entry = load_plugin(plugin); }) != SMALTI_OK) {
    link.send_failure(SMALTI_ERROR_INTERNAL, error);
    exit_now(1);
  }
  hello.landlock =
      read_only && restrict_reading(font_paths({font_folders.begin(), font_folders.end()}, system_fonts));
  parent.start();
  hello.address_space = address_space.bytes();
  link.send(protocol::hello, protocol::bytes_of(hello));
  serve(link, entry, address_space);
}

}  // namespace
}  // namespace smalti::detail

int main(int argc, char** argv) {
  using namespace smalti::detail;
  if (argc < 4) {
    std::fputs("smalti-worker is started by the Smalti library, to decode files in a sandbox.\n", stderr);
    return 2;
  }
  try {
    run_worker(argv[1], static_cast<unsigned>(std::strtoul(argv[2], nullptr, 10)),
               std::string_view(argv[3]) == "system-fonts", {argv + 4, argv + argc});
  } catch (const std::exception& exception) {
    std::fprintf(stderr, "%s\n", exception.what());
  }
  exit_now(1);
}
