#include "isolation/worker_process.hpp"

#include "base/os/process.hpp"

#include <algorithm>
#include <sstream>

namespace smalti::detail {
namespace {

using protocol::PayloadView;

/// At most 1000 bytes of valid UTF-8 with no control characters, so that it is safe in a log or a terminal.
std::string printable(std::string_view text) {
  text = text.substr(0, 1000);
  std::string clean;
  while (!text.empty()) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<std::uint8_t>(text[i]) : 0; };
    const int lead = byte(0);
    const std::size_t length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    bool valid = lead >= 0xc2 ? lead <= 0xf4 : lead < 0x80;
    std::uint32_t code = length == 1 ? lead : lead & (0x7f >> length);
    for (std::size_t i = 1; i < length; ++i) {
      valid = valid && (byte(i) & 0xc0) == 0x80;
      code = code << 6 | (byte(i) & 0x3f);
    }
    constexpr std::uint32_t least_code[] = {0, 0x20, 0xa0, 0x800, 0x10000};
    valid = valid && code >= least_code[length] && code != 0x7f && code <= 0x10ffff && code >> 11 != 0x1b;
    clean += valid ? text.substr(0, length) : lead == '\n' ? " " : "?";
    text.remove_prefix(valid ? length : 1);
  }
  return clean;
}

/// Each thread's stack counts against the worker's memory limit, so a large machine must not mean many.
std::string thread_count(const smalti_host& host) {
  return std::to_string(std::min(host.worker_count, 8U));
}

std::vector<std::string> worker_arguments(const WorkerSettings& settings, const smalti_host& host) {
  std::vector<std::string> arguments{settings.plugin.string(), thread_count(host),
                                     host.system_fonts != 0 ? "system-fonts" : "no-system-fonts"};
  arguments.insert(arguments.end(), host.font_folders, host.font_folders + host.font_folder_count);
  return arguments;
}

/// The app's environment may hold secrets, so a worker gets only what finds its libraries and fonts.
std::vector<std::string> worker_environment(const smalti_host& host) {
  // librsvg's filters would start a thread for each processor.
  std::vector<std::string> environment{"RAYON_NUM_THREADS=" + thread_count(host)};
  for (const char* name : {"HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "FONTCONFIG_FILE",
                           "FONTCONFIG_PATH", "FONTCONFIG_SYSROOT", "GDK_PIXBUF_MODULE_FILE"})
    if (const std::string value = environment_variable(name); !value.empty())
      environment.push_back(name + ("=" + value));

  // A relative entry would count from wherever the app is now.
  std::string libraries;
  std::istringstream entries(environment_variable("LD_LIBRARY_PATH"));
  for (std::string entry; std::getline(entries, entry, ':');)
    if (entry.starts_with('/')) libraries += (libraries.empty() ? "LD_LIBRARY_PATH=" : ":") + entry;
  if (!libraries.empty()) environment.push_back(libraries);
  return environment;
}

}  // namespace

WorkerProcess::WorkerProcess(const WorkerSettings& settings, const smalti_host& host)
    : settings_(settings),
      process_(settings.program, worker_arguments(settings, host), worker_environment(host)) {
  try {
    await_hello(host);
  } catch (const Channel::Closed&) {
    throw std::runtime_error(settings_.program.string() + " " + describe_end());
  } catch (const Channel::Violation&) {
    throw std::runtime_error(settings_.program.string() + " is not from this version of Smalti");
  }
}

void WorkerProcess::await_hello(const smalti_host& host) {
  // It has seen no input yet, so the time only has to cover a slow disk.
  const Channel::Message message =
      process_.channel().receive(4096, Channel::Files::refuse, poll_for(host, std::chrono::seconds(30)));
  PayloadView payload = message.payload;
  if (message.kind == protocol::failure) {
    protocol::take<smalti_status>(payload);
    throw PluginLoadFailure(printable(protocol::as_text(payload)));
  }
  hello_ = protocol::take<protocol::Hello>(payload);
  if (message.kind != protocol::hello || hello_.version != protocol::version) throw Channel::Violation();
  healthy_ = true;
}

std::span<std::uint8_t> WorkerProcess::output(std::size_t size) {
  if (size > output_.bytes().size()) {
    FileDescriptor file = create_shared_memory(size);
    output_ = MemoryMapping(file, MemoryMapping::Access::read_write);
    new_output_ = std::move(file);
  }
  return output_.bytes().first(size);
}

protocol::Payload WorkerProcess::call(const smalti_host& host, const Call& call) {
  if (!healthy_) throw sdk::Failure(SMALTI_ERROR_INTERNAL, subject() + " has lost its worker process");
  const std::string out_of_memory = subject() + " needs more than the " +
                                    std::to_string(call.budget.memory >> 20) +
                                    " MiB of memory that it may use for this file";
  // Whatever is thrown from here on leaves the protocol in an unknown state.
  healthy_ = false;
  try {
    Channel::Message message = exchange(host, call);
    PayloadView payload = message.payload;
    if (const std::string printed = process_.take_output(); !printed.empty())
      host.log(host.self, SMALTI_LOG_DEBUG, printable(printed).c_str());
    if (message.kind == protocol::reply) {
      address_space_ = protocol::take<std::uint64_t>(payload);
      healthy_ = true;
      return {payload.begin(), payload.end()};
    }
    const auto status = protocol::take<smalti_status>(payload);
    if (message.kind != protocol::failure || status == SMALTI_OK) throw Channel::Violation();
    if (status == SMALTI_ERROR_INSUFFICIENT_MEMORY) throw sdk::Failure(status, out_of_memory);
    healthy_ = status != SMALTI_ERROR_INTERNAL;
    throw sdk::Failure(status, printable(protocol::as_text(payload)));
  } catch (const Channel::Closed&) {
    const std::string end = describe_end();
    // Rust, GLib and C++ each abort when an allocation fails, with these words.
    for (const char* words : {"memory allocation of", "failed to allocate", "bad_alloc"})
      if (end.find(words) != end.npos) throw sdk::Failure(SMALTI_ERROR_INSUFFICIENT_MEMORY, out_of_memory);
    throw sdk::Failure(SMALTI_ERROR_INTERNAL, subject() + " " + end);
  } catch (const Channel::Violation&) {
    reject_reply();
  }
}

/// Sends the call, and serves the worker until it answers.
Channel::Message WorkerProcess::exchange(const smalti_host& host, const Call& call) {
  const Channel& channel = process_.channel();
  const Channel::Poll poll = poll_for(host, call.budget.time);
  if (call.input) {
    input_size_ = call.input->size();
    input_id = 0;
  }
  // Counting from its size at the start leaves out its libraries, and the terabytes that a sanitizer
  // reserves.
  process_.limit_memory(hello_.address_space + input_size_ + output_.bytes().size() + call.budget.memory);
  if (call.input) channel.send(protocol::input, {}, create_read_only_memory(*call.input, poll), poll);
  if (new_output_) channel.send(protocol::output, {}, std::exchange(new_output_, {}), poll);
  channel.send(call.kind, call.request, {}, poll);

  constexpr int max_log_messages = 100;
  for (int logged = 0;;) {
    Channel::Message message = channel.receive(call.max_reply_size, Channel::Files::refuse, poll);
    PayloadView payload = message.payload;
    if (message.kind == protocol::log) {
      const auto level = protocol::take<smalti_log_level>(payload);
      if (logged < max_log_messages)
        host.log(host.self, level, printable(protocol::as_text(payload)).c_str());
      else if (logged == max_log_messages)
        host.log(host.self, SMALTI_LOG_WARNING,
                 ("further messages of " + subject() + " are dropped").c_str());
      logged = std::min(logged, max_log_messages) + 1;
    } else if (message.kind == protocol::limit) {
      const auto fallback = protocol::take<std::uint64_t>(payload);
      const std::uint64_t value =
          host.limit(host.self, printable(protocol::as_text(payload)).c_str(), fallback);
      channel.send(protocol::limit, protocol::bytes_of(value), {}, poll);
    } else {
      return message;
    }
  }
}

Channel::Poll WorkerProcess::poll_for(const smalti_host& host, std::chrono::milliseconds time) const {
  return [this, &host, time, end = std::chrono::steady_clock::now() + time] {
    sdk::poll_deadline(host);
    if (std::chrono::steady_clock::now() > end)
      throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, subject() + " did not finish in " +
                                                          std::to_string(time.count()) +
                                                          " ms; the time-ms limit sets that time");
  };
}

std::string WorkerProcess::describe_end() {
  const std::string how = process_.finish();
  std::string printed = process_.take_output();
  printed.erase(printed.find_last_not_of(" \n") + 1);
  constexpr std::size_t last_words = 200;
  if (printed.size() > last_words) printed.erase(0, printed.size() - last_words);
  return printed.empty() ? how : how + ", after it printed: " + printable(printed);
}

bool WorkerProcess::is_reusable() const {
  // So that an idle worker stays small, and one that leaks is replaced before an innocent file fails.
  constexpr std::uint64_t max_growth = 160 << 20;
  return healthy_ && output_.bytes().size() + input_size_ <= max_growth &&
         address_space_ <= hello_.address_space + max_growth && process_.channel().is_quiet();
}

void WorkerProcess::reject_reply() {
  healthy_ = false;
  throw sdk::Failure(SMALTI_ERROR_INTERNAL, subject() + " sent an invalid reply");
}

}  // namespace smalti::detail
