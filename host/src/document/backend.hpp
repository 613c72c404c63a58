#pragma once

#include <smalti/sdk/backend.h>
#include <smalti/renderer.hpp>

namespace smalti::detail {

/// Owns one instance of a backend plugin.
class Backend {
 public:
  /// The id "auto" takes GL if that has a GPU, and else the CPU. `load_gl_symbol` may be empty, and must
  /// outlive the backend.
  static Result<Backend> create(EngineState& engine, std::string_view id,
                                std::function<void*(const char*)>& load_gl_symbol);

  const std::string& id() const { return id_; }
  Result<> draw(const smalti_frame& frame, const Target& target);
  std::vector<std::pair<std::string, std::uint64_t>> counters() const;
  /// Null if the backend does not offer it. The table's functions take `instance()`.
  const void* extension(const char* id) const {
    return table_->get_extension != nullptr ? table_->get_extension(instance(), id) : nullptr;
  }
  void* instance() const { return instance_.get(); }

 private:
  static Result<Backend> open(EngineState& engine, std::string_view id,
                              std::function<void*(const char*)>& load_gl_symbol, bool needs_hardware);

  Backend(std::string_view id, const smalti_backend& table, void* instance)
      : id_(id), table_(&table), instance_(instance, table.destroy) {}

  std::string id_;
  const smalti_backend* table_;
  std::unique_ptr<void, void (*)(void*)> instance_;
};

}  // namespace smalti::detail
