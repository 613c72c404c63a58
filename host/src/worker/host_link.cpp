#include "worker/host_link.hpp"

#include "base/os/child_process.hpp"

#include <smalti/sdk/guard.hpp>

namespace smalti::detail {
namespace {

constexpr std::size_t max_request_size = 1 << 20, max_log_size = 1000;

HostLink& link_of(void* self) {
  return *static_cast<HostLink*>(self);
}

}  // namespace

HostLink::HostLink(unsigned threads, std::span<const char* const> font_folders, bool system_fonts)
    : channel_(FileDescriptor(child_channel_descriptor)),
      threads_(threads),
      host_{.struct_size = sizeof host_,
            .worker_count = threads_.size(),
            .self = this,
            .log =
                [](void* self, smalti_log_level level, const char* message) noexcept {
                  const std::string_view text = message ? message : "";
                  link_of(self).send(protocol::log, protocol::with_text(level, text.substr(0, max_log_size)));
                },
            .parallel_for = [](void* self, std::uint32_t count, smalti_task task,
                               void* context) { link_of(self).threads_.run(count, task, context); },
            .limit = [](void* self, const char* name,
                        std::uint64_t fallback) noexcept { return link_of(self).ask_limit(name, fallback); },
            .app_data = [](void*, const char*) -> void* { return nullptr; },
            .font_folders = font_folders.data(),
            .font_folder_count = static_cast<std::uint32_t>(font_folders.size()),
            .system_fonts = system_fonts} {}

HostLink::Request HostLink::receive(const std::function<void()>& before_new_input) {
  for (;;) {
    Channel::Message message = channel_.receive(max_request_size, Channel::Files::accept);
    const bool is_input = message.kind == protocol::input;
    if (!is_input && message.kind != protocol::output) return {message.kind, std::move(message.payload)};
    if (is_input) before_new_input();
    std::optional<MemoryMapping>& memory = is_input ? input_ : output_;
    memory.reset();
    // A failure is reported by the request that needs the memory.
    smalti_error ignored;
    sdk::guard(&ignored, [&] {
      memory.emplace(message.file,
                     is_input ? MemoryMapping::Access::read : MemoryMapping::Access::read_write);
    });
  }
}

std::span<std::uint8_t> HostLink::mapped(const std::optional<MemoryMapping>& memory) {
  if (!memory) throw std::bad_alloc();
  return memory->bytes();
}

void HostLink::send(protocol::Kind kind, protocol::PayloadView payload) {
  const std::lock_guard lock(mutex_);
  channel_.send(kind, payload);
}

void HostLink::send_failure(smalti_status status, const smalti_error& error) {
  send(protocol::failure, protocol::with_text(status, error.message));
}

std::uint64_t HostLink::ask_limit(const char* name, std::uint64_t fallback) {
  const std::lock_guard lock(mutex_);
  channel_.send(protocol::limit, protocol::with_text(fallback, name));
  const Channel::Message answer = channel_.receive(max_request_size, Channel::Files::refuse);
  protocol::PayloadView payload = answer.payload;
  return protocol::take<std::uint64_t>(payload);
}

}  // namespace smalti::detail
