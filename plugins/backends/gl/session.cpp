#include "session.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::gl {

Session::Session(const smalti_host& host, SymbolLoader apps_loader) : host_(host), apps_loader_(apps_loader) {
  const ContextScope scope(*this);
}

Session::~Session() {
  std::optional<HeadlessContext::Scope> scope;
  if (headless_) scope.emplace(*headless_);
  release(scope ? scope->entered() : std::this_thread::get_id() == thread_);
}

Session::ContextScope::ContextScope(Session& self) {
  if (!self.is_headless() && std::this_thread::get_id() != self.thread_) {
    throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT,
                       "it draws in the app's context, so only the thread that made it may use it");
  }
  if (self.headless_) scope_.emplace(*self.headless_);
  if (self.gl_ && (!scope_ || scope_->entered())) {
    if (self.gl_->was_reset()) {
      sdk::log(self.host_, SMALTI_LOG_WARNING, "the GPU was reset, so the gl backend drops its caches");
      self.release(false);
    } else if (self.gl_->is_current()) {
      return;
    }
  }
  if (self.is_headless()) {
    self.release(false);
    scope_.reset();
    if (!scope_.emplace(self.headless_.emplace()).entered())
      refuse("EGL cannot make its context current" + self.headless_->last_error());
  }
  // If the app has no context at all, this throws, and the old objects wait for theirs to come back.
  auto fresh = std::make_unique<Gl>(self.headless_ ? self.headless_->loader() : self.apps_loader_);
  sdk::log(self.host_, SMALTI_LOG_DEBUG,
           "the gl backend starts in a context of " + fresh->renderer + ", " + fresh->version);
  self.release(false);
  self.gl_ = std::move(fresh);
  ++self.contexts_;
}

void Session::start_work() {
  if (gl_->take_error() != GL_NO_ERROR)
    sdk::log(host_, SMALTI_LOG_DEBUG, "the gl backend cleared an OpenGL error that was not its own");
  gl_->counters = {.shaders_compiled = gl_->counters.shaders_compiled};
}

void Session::finish_work() {
  const GLenum error = gl_->take_error();
  if (gl_->was_reset())
    throw sdk::Failure(SMALTI_ERROR_NOT_FOUND, "the GPU was reset during the frame; draw it again");
  if (error == GL_NO_ERROR) return;
  drop_device();  // Its textures may not hold what it thinks.
  if (error == GL_OUT_OF_MEMORY)
    throw sdk::Failure(SMALTI_ERROR_INSUFFICIENT_MEMORY, "the driver ran out of memory");
  throw sdk::Failure(SMALTI_ERROR_INTERNAL, "the driver reported OpenGL error " + std::to_string(error));
}

void Session::drop_device() {
  device_.reset();
  if (pins_ == Pins::held) pins_ = Pins::lost;
}

void Session::release(bool may_call_gl) {
  if (gl_) gl_->abandoned = !may_call_gl || gl_->was_reset() || !gl_->is_current();
  tools_.reset();
  drop_device();
  gl_.reset();
}

}  // namespace smalti::gl
