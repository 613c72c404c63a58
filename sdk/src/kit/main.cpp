// smalti-check-plugin: the conformance checks for whichever interfaces a plugin offers. It stands on the SDK
// alone, and plays the host itself.
#include <getopt.h>
#include <smalti/sdk/backend.h>
#include <smalti/sdk/color_converter.h>
#include <smalti/sdk/font_loader.h>
#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/image_encoder.h>

#include <csignal>
#include <map>

#include "isolation.hpp"
#include "subject.hpp"

namespace smalti::kit {
namespace {

constexpr const char* usage =
    "Usage: smalti-check-plugin FILE [--image FILE]... [--font PATH]... [--lossless EXTENSION]...\n"
    "                           [--only CHECK] [--timeout SECONDS] [--isolate]\n";

class Run {
 public:
  /// False for bad usage.
  bool read_arguments(int argc, char** argv) {
    constexpr option options[] = {{"image", required_argument, nullptr, 'i'},
                                  {"font", required_argument, nullptr, 'f'},
                                  {"lossless", required_argument, nullptr, 'l'},
                                  {"only", required_argument, nullptr, 'o'},
                                  {"timeout", required_argument, nullptr, 't'},
                                  {"isolate", no_argument, nullptr, 's'},
                                  {}};
    for (int letter; (letter = getopt_long(argc, argv, "", options, nullptr)) != -1;) {
      switch (letter) {
        case 'i': subject_.images.push_back(read_sample(optarg)); break;
        case 'f': add_font(optarg); break;
        case 'l': subject_.lossless.emplace_back(optarg); break;
        case 'o': only_ = optarg; break;
        case 't': timeout_ = std::chrono::seconds(std::strtol(optarg, nullptr, 10)); break;
        case 's': subject_.isolate = true; break;
        default: return false;
      }
    }
    if (optind != argc - 1 || timeout_.count() <= 0) return false;
    subject_.file = argv[optind];
    return true;
  }

  /// True if nothing failed.
  bool check_all() {
    for (const Check& check : library_checks()) {
      if (perform(check.name, check) == Verdict::failed) return summarize();
    }
    for (const std::string& id : subject_.manifest().interfaces) {
      for (const Check& check : checks_of(id)) {
        const std::string name = id + "/" + check.name;
        if (name.starts_with(only_)) perform(name, check);
      }
    }
    require(only_matched_, "no check of this plugin starts with '", only_, "'");
    return summarize();
  }

 private:
  static Checks checks_of(std::string_view id) {
    if (id == SMALTI_INTERFACE_IMAGE_DECODER) return decoder_checks();
    if (id == SMALTI_INTERFACE_IMAGE_ENCODER) return encoder_checks();
    if (id == SMALTI_INTERFACE_COLOR_CONVERTER) return converter_checks();
    if (id == SMALTI_INTERFACE_FONT_LOADER) return font_loader_checks();
    if (id == SMALTI_INTERFACE_BACKEND) return backend_checks();
    return {{"all", [](Subject&) { skip("this kit does not know the interface"); }}};
  }

  void add_font(const std::filesystem::path& path) {
    if (std::filesystem::is_directory(path))
      subject_.font_folders.push_back(path);
    else
      subject_.fonts.push_back(read_sample(path));
  }

  Verdict perform(const std::string& name, const Check& check) {
    const auto [verdict, reason] = run_isolated(check, subject_, timeout_);
    const char* word = verdict == Verdict::passed ? "ok" : verdict == Verdict::failed ? "FAIL" : "skip";
    std::printf("%-4s  %s%s%s\n", word, name.c_str(), reason.empty() ? "" : ": ", reason.c_str());
    ++counts_[verdict];
    only_matched_ = only_matched_ || name.starts_with(only_);
    return verdict;
  }

  bool summarize() {
    std::printf("%d passed, %d failed, %d skipped\n", counts_[Verdict::passed], counts_[Verdict::failed],
                counts_[Verdict::skipped]);
    return counts_[Verdict::failed] == 0;
  }

  Subject subject_;
  std::string only_;
  bool only_matched_ = false;
  std::chrono::seconds timeout_{120};
  std::map<Verdict, int> counts_;
};

}  // namespace
}  // namespace smalti::kit

int main(int argc, char** argv) {
  using namespace smalti::kit;
  std::signal(SIGCHLD, SIG_DFL);  // If the caller ignores it, no child's status could be read.
  try {
    Run run;
    if (run.read_arguments(argc, argv)) return run.check_all() ? 0 : 1;
    std::fputs(usage, stderr);
    return 2;
  } catch (const Finding& finding) {
    std::fprintf(stderr, "smalti-check-plugin: %s\n", finding.reason.c_str());
  } catch (const std::exception& exception) {
    std::fprintf(stderr, "smalti-check-plugin: %s\n", exception.what());
  }
  return 1;
}
