// The plugin: it finds a context to draw in, and starts afresh when that is lost.
#include <smalti/sdk/backend.hpp>
#include <smalti/sdk/host.hpp>

#include <thread>

#include "context/headless_context.hpp"
#include "context/saved_state.hpp"
#include "device.hpp"

namespace smalti::gl {
namespace {

class Backend {
 public:
  Backend(const smalti_host& host, const smalti_backend_options& options)
      : host_(host), apps_loader_{options.load_gl_symbol, options.load_gl_symbol_context} {
    const Visit visit(*this);
    const bool needs_hardware =
        options.struct_size > offsetof(smalti_backend_options, needs_hardware) && options.needs_hardware != 0;
    const std::string driver = gl_->renderer + ", " + gl_->version;
    if (needs_hardware && gl_->is_software()) {
      gl_.reset();
      throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, "the only OpenGL here runs on the CPU: " + driver);
    }
    sdk::log(host, SMALTI_LOG_DEBUG, "the gl backend draws with " + driver);
  }
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;

  ~Backend() {
    std::optional<HeadlessContext::Scope> scope;
    if (headless_) scope.emplace(*headless_);
    release(scope ? scope->entered() : std::this_thread::get_id() == thread_);
  }

  void draw(const smalti_frame& frame, const smalti_target& target) {
    if (target.pixels == nullptr && is_headless()) {
      throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                         "the target has no pixels, and a framebuffer needs the app's load_gl_symbol");
    }
    const Visit visit(*this);
    if (gl_->take_error() != GL_NO_ERROR)
      sdk::log(host_, SMALTI_LOG_DEBUG, "an OpenGL error from before the frame was cleared");
    const SavedState saved(*gl_);
    gl_->counters.draw_calls = gl_->counters.texture_uploads = 0;
    if (!device_) device_.emplace(*gl_, host_);
    device_->draw(frame, target);
    if (const GLenum error = gl_->take_error(); error != GL_NO_ERROR) {
      device_.reset();  // Its textures may not hold what it thinks.
      if (error == GL_OUT_OF_MEMORY)
        throw sdk::Failure(SMALTI_ERROR_INSUFFICIENT_MEMORY, "the driver ran out of memory");
      throw sdk::Failure(SMALTI_ERROR_INTERNAL, "the driver reported OpenGL error " + std::to_string(error));
    }
  }

  template <class Report>
  void counters(Report report) const {
    const Counters counted = gl_ ? gl_->counters : Counters{};
    report("draw_calls", counted.draw_calls);
    report("texture_uploads", counted.texture_uploads);
    report("shaders_compiled", counted.shaders_compiled);
  }

 private:
  /// While it lives, `gl_` belongs to a context that is current.
  class Visit {
   public:
    explicit Visit(Backend& self) {
      if (!self.is_headless() && std::this_thread::get_id() != self.thread_) {
        throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                           "it draws in the app's context, so only the thread that made it may use it");
      }
      if (self.headless_) scope_.emplace(*self.headless_);
      if (self.gl_ && (!scope_ || scope_->entered()) && self.gl_->is_current()) return;
      if (self.is_headless()) {
        self.release(false);
        scope_.reset();
        if (!scope_.emplace(self.headless_.emplace()).entered())
          refuse("EGL cannot make its context current");
      }
      // If the app has no context at all, this throws, and the old objects wait for theirs to come back.
      auto fresh = std::make_unique<Gl>(self.headless_ ? self.headless_->loader() : self.apps_loader_);
      if (self.gl_)
        sdk::log(self.host_, SMALTI_LOG_INFO, "the gl backend has a new context, and starts afresh");
      self.release(false);
      self.gl_ = std::move(fresh);
    }

   private:
    std::optional<HeadlessContext::Scope> scope_;
  };

  bool is_headless() const { return apps_loader_.load == nullptr; }

  /// Objects are deleted only if their own context is within reach.
  void release(bool may_call_gl) {
    if (gl_) gl_->abandoned = !may_call_gl || !gl_->is_current();
    device_.reset();
    gl_.reset();
  }

  const smalti_host& host_;
  SymbolLoader apps_loader_;
  std::thread::id thread_ = std::this_thread::get_id();
  std::optional<HeadlessContext> headless_;
  std::unique_ptr<Gl> gl_;
  std::optional<Device> device_;
};

}  // namespace
}  // namespace smalti::gl

SMALTI_PLUGIN(smalti::sdk::backend<smalti::gl::Backend>())
