#pragma once

#include <thread>

#include "context/headless_context.hpp"
#include "context/saved_state.hpp"
#include "device.hpp"
#include "tools.hpp"

namespace smalti::gl {

/// Finds a GL context to draw in, and recovers from its loss.
class Session {
 public:
  /// With no `load` function in the loader, it makes a headless context.
  Session(const smalti_host& host, SymbolLoader apps_loader);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  bool is_headless() const { return apps_loader_.load == nullptr; }
  /// Null only if a lost context could not be replaced.
  const Gl* gl() const { return gl_.get(); }

  /// Increases whenever the context has been replaced.
  std::uint64_t context_number() {
    const ContextScope scope(*this);
    return contexts_;
  }

  /// See smalti_partial_frames. Makes no GL call.
  bool pin_surface(std::uint64_t key) {
    if (!device_ || !device_->pin_surface(key)) return false;
    if (pins_ == Pins::none) pins_ = Pins::held;
    return true;
  }
  /// Ends the promise of the pins. Returns false if their surfaces were lost in the meantime.
  bool take_pins() { return std::exchange(pins_, Pins::none) != Pins::lost; }

  /// Calls `work(device, tools)` with the context current, and then restores the context's state.
  template <class Work>
  void run(const Work& work) {
    const ContextScope scope(*this);
    start_work();
    const SavedState saved(*gl_);
    if (!device_) device_.emplace(*gl_, host_);
    if (!tools_) tools_.emplace(*gl_);
    work(*device_, *tools_);
    finish_work();
  }

 private:
  /// While it lives, `gl_` belongs to a context that is current.
  class ContextScope {
   public:
    explicit ContextScope(Session& self);

   private:
    std::optional<HeadlessContext::Scope> scope_;
  };

  void start_work();
  void finish_work();
  void drop_device();
  /// Objects are deleted only if their own context is current.
  void release(bool may_call_gl);

  const smalti_host& host_;
  SymbolLoader apps_loader_;
  std::thread::id thread_ = std::this_thread::get_id();
  std::optional<HeadlessContext> headless_;
  std::unique_ptr<Gl> gl_;
  std::uint64_t contexts_ = 0;
  std::optional<Device> device_;
  std::optional<Tools> tools_;
  enum class Pins { none, held, lost } pins_ = Pins::none;
};

}  // namespace smalti::gl
