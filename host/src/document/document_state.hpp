#pragma once

#include <smalti/engine.hpp>

#include "document/revision.hpp"
#include "document/task_queue.hpp"

namespace smalti::detail {

struct TextureShelf;

class DocumentState {
 public:
  explicit DocumentState(Engine engine) : engine_(std::move(engine)) {}

  Result<> apply(Changes& changes);
  /// It never waits for a transaction, only for a pointer to be swapped.
  std::shared_ptr<const Snapshot> snapshot() const;
  const Engine& engine() const { return engine_; }
  TaskQueue& background() { return background_; }
  /// Until the document is closed, or the shelf is abandoned.
  void keep(std::shared_ptr<TextureShelf> shelf);

 private:
  Engine engine_;
  /// Held while the next revision is made, so that none is lost.
  std::mutex writer_mutex_;
  mutable std::mutex pointer_mutex_;
  std::shared_ptr<const Revision> revision_ = std::make_shared<const Revision>();
  /// Also under the pointer's lock.
  std::vector<std::shared_ptr<TextureShelf>> shelves_;
  /// Last, so that its tasks end before anything that they use.
  TaskQueue background_;
};

}  // namespace smalti::detail
