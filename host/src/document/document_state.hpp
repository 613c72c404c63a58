#pragma once

#include <smalti/engine.hpp>

#include <atomic>

#include "base/per_process.hpp"
#include "document/revision.hpp"
#include "document/task_queue.hpp"

namespace smalti::detail {

/// What one renderer holds for one document. The document owns it, so closing the document frees it.
struct RendererResources {
  virtual ~RendererResources() = default;

  /// Set when the renderer has no more use for it.
  std::atomic<bool> abandoned = false;
};

class DocumentState {
 public:
  explicit DocumentState(Engine engine) : engine_(std::move(engine)) {}

  Result<> apply(Changes& changes);
  /// It never waits for a transaction, only for a pointer to be swapped.
  std::shared_ptr<const Snapshot> snapshot() const;
  const Engine& engine() const { return engine_; }
  TaskQueue& background() { return background_.get(); }
  /// Owns them until the document is closed or they are abandoned.
  void keep(std::shared_ptr<RendererResources> resources);

 private:
  Engine engine_;
  /// Held while the next revision is made, so that none is lost.
  std::mutex writer_mutex_;
  mutable std::mutex pointer_mutex_;
  std::shared_ptr<const Revision> revision_ = std::make_shared<const Revision>();
  /// Also under the pointer's lock.
  std::vector<std::shared_ptr<RendererResources>> renderer_resources_;
  /// Last, so that its tasks end before anything that they use.
  PerProcess<TaskQueue> background_;
};

}  // namespace smalti::detail
