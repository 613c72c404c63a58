// A decoder that does what its file says: "BAD DEED ARGUMENT". Its one pixel is a 32-bit result.
// As a parser it gives that result in decimal.
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>
#include <smalti/sdk/host.hpp>
#include <smalti/sdk/image_codec.hpp>
#include <smalti/sdk/parser.hpp>

#include <csignal>
#include <cstring>
#include <sstream>

#include "isolation/codec_protocol.hpp"

namespace {

using namespace smalti;
namespace protocol = detail::protocol;

/// Writes to the channel behind the worker's back, as a decoder would that a file has taken over.
template <class Payload>
void forge(uint64_t kind, uint64_t size, const Payload& payload) {
  constexpr int channel = 3;
  const uint64_t header[] = {kind, size};
  if (write(channel, header, sizeof header) < 0 || write(channel, &payload, sizeof payload) < 0) std::abort();
  for (;;) pause();
}

void forge_header(const protocol::Opened& opened) {
  const std::pair<uint64_t, protocol::Opened> reply{0, opened};
  forge(protocol::reply, sizeof reply, reply);
}

class UnrulyReader {
 public:
  UnrulyReader(const smalti_host& host, sdk::Bytes file) : host_(host) {
    std::istringstream(std::string(file.begin() + 4, file.end())) >> deed_ >> argument_;
    if (deed_ == "crash-at-once") std::abort();
    if (deed_ == "forge-size") forge(protocol::reply, uint64_t{1} << 60, 0);
    if (deed_ == "forge-kind") forge(999, 4, 1);
    if (deed_ == "forge-short") forge(protocol::reply, 4, 0);
    if (deed_ == "forge-success") forge(protocol::failure, 4, 0);
    if (deed_ == "forge-metadata") forge_header({.exif_size = ~0ULL, .icc_size = 1, .width = 1, .height = 1});
    if (deed_ == "forge-format") forge_header({.width = 1, .height = 1, .format = 99, .scalable = 1});
  }

  void describe(smalti_image_info& info) const {
    info.width = info.height = deed_ == "claim-much" ? UINT32_MAX : 1;
    info.format = SMALTI_PIXEL_RGBA8;
  }

  void read_frame(const smalti_pixels& into) const {
    const int32_t result = act();
    if (deed_ != "idle") std::memcpy(into.data, &result, sizeof result);
  }

  int act() const {
    if (deed_ == "crash") std::raise(SIGSEGV);
    if (deed_ == "exit") _exit(7);
    if (deed_ == "loop") {
      sdk::log(host_, SMALTI_LOG_WARNING, "looping in " + std::to_string(getpid()));
      for (volatile bool forever = true; forever;) {
      }
    }
    while (deed_ == "allocate") {
      static void* volatile hoard;
      hoard = std::malloc(16 << 20);
      if (!hoard) throw std::bad_alloc();
    }
    for (int i = 0; i < 1000 && deed_ == "chatter"; ++i) sdk::log(host_, SMALTI_LOG_WARNING, "\x1b[2J\xff é");
    if (deed_ == "create") return open(argument_.c_str(), O_WRONLY | O_CREAT, 0600) >= 0;
    if (deed_ == "read") return open(argument_.c_str(), O_RDONLY) >= 0;
    if (deed_ == "remove") return unlink(argument_.c_str()) == 0;
    if (deed_ == "socket") return socket(AF_UNIX, SOCK_STREAM, 0) >= 0;
    if (deed_ == "signal") return kill(getppid(), 0) == 0;
    if (deed_ == "variable") return std::getenv(argument_.c_str()) != nullptr;
    if (deed_ == "descriptor") return fcntl(std::stoi(argument_), F_GETFD) >= 0;
    if (rlimit limit{}; deed_ == "set-limit")
      return getrlimit(RLIMIT_AS, &limit) == 0 && setrlimit(RLIMIT_AS, &limit) == 0;
    return getpid();
  }

 private:
  const smalti_host& host_;
  std::string deed_, argument_;
};

/// A file that names no deed is reversed.
std::string parse(const smalti_host& host, std::string_view file) {
  if (file == "BAD syntax") sdk::throw_corrupt("it has a syntax error");
  if (!file.starts_with("BAD ")) return {file.rbegin(), file.rend()};
  return std::to_string(
      UnrulyReader(host, {reinterpret_cast<const uint8_t*>(file.data()), file.size()}).act());
}

}  // namespace

SMALTI_PLUGIN(smalti::sdk::image_decoder<UnrulyReader>(), smalti::sdk::parser<parse>())
