#pragma once

#include <smalti/sdk/gl_tools.h>
#include <smalti/sdk/partial_frames.h>
#include <smalti/renderer.hpp>

namespace smalti::detail {

struct Runtime;

/// Refuses thresholds that are out of range.
Result<smalti_fxaa> checked(Fxaa settings);

/// Owns one instance of a backend plugin.
class Backend {
 public:
  /// The id "auto" takes GL if that has a GPU, and else the CPU. `load_gl_symbol` may be empty, and must
  /// outlive the backend.
  static Result<Backend> create(Runtime& runtime, std::string_view id, GlSymbolLoader& load_gl_symbol);

  const std::string& id() const { return id_; }
  bool knows(smalti_backend_features feature) const;
  /// `extras` count only for a backend that has the GL tools.
  Result<> draw(const smalti_frame& frame, const Target& target, const smalti_gl_frame_extras& extras);
  /// Whether it has the extension. Only then may the next two be called.
  bool takes_partial_frames() const { return partial_frames_ != nullptr; }
  /// Only the frame's size, move and damage count.
  bool accepts_partial(smalti_frame frame, const Target& target) const;
  bool pin_surface(std::uint64_t key) const { return partial_frames_->pin_surface(instance(), key) != 0; }
  /// Empty if it writes no files.
  std::string file_extension() const;
  Result<Bytes> write_file(const smalti_frame& frame);
  std::vector<std::pair<std::string, std::uint64_t>> counters() const;
  /// Null if the backend does not offer them. Their functions take `instance()`.
  const smalti_gl_tools* gl_tools() const { return gl_tools_; }
  /// The tools' `context_number`.
  Result<std::uint64_t> gl_context();
  void* instance() const { return instance_.get(); }

 private:
  static Result<Backend> open(Runtime& runtime, std::string_view id, GlSymbolLoader& load_gl_symbol,
                              bool needs_hardware);

  Backend(std::string_view id, const smalti_backend& table, void* instance);

  /// Refuses a frame that needs a feature which the backend does not know.
  Result<> check_features(const smalti_frame& frame) const;

  std::string id_;
  const smalti_backend* table_;
  std::unique_ptr<void, void (*)(void*)> instance_;
  const smalti_gl_tools* gl_tools_ = nullptr;
  const smalti_partial_frames* partial_frames_ = nullptr;
};

}  // namespace smalti::detail
