#pragma once

#include <smalti/engine.hpp>
#include <smalti/transaction.hpp>

namespace smalti {

namespace detail {
class DocumentState;
}

struct Hit {
  HitTag tag;
  PipelineId pipeline;
  /// The point in the hit area's local space, relative to its top left corner.
  Point local_point;
  /// Set if the hit is on a scrollbar: the scroll frame that it controls.
  ScrollId scroll_frame;
};

struct ScrollState {
  Point offset;
  /// The valid offsets run from (range.x, range.y) to (range.right(), range.bottom()).
  Rect range;
  Rect viewport;
};

/// Holds pipelines, resources, scroll offsets and dynamic properties, which change only through transactions.
/// Every function sees a consistent snapshot between two transactions. [thread-safe]
class SMALTI_API Document {
 public:
  explicit Document(const Engine& engine);
  Document(Document&&) noexcept;
  Document& operator=(Document&&) noexcept;
  /// Blocks until every submitted transaction has finished.
  ~Document();

  /// Applies the transaction synchronously and atomically: on success the next frame shows it, and on failure
  /// the document is unchanged. The transaction is left empty in both cases. A transaction that replaces or
  /// removes a pipeline first waits for all submitted ones; any other does not wait.
  Result<> apply(Transaction&& transaction);
  Result<> apply(Transaction& transaction) { return apply(std::move(transaction)); }

  /// Applies the transaction asynchronously, on the document's background thread. The old scenes can be
  /// scrolled and rendered meanwhile. Submitted transactions apply in order. `done` is called on that thread,
  /// once the transaction has been applied or rejected; it must not throw or destroy the document.
  void submit(Transaction&& transaction, std::function<void(Result<>)> done);

  /// The hit areas under a point of the viewport, topmost first. The point is in logical pixels.
  std::vector<Hit> hit_test(Point point) const;
  Result<ScrollState> scroll_state(const ScrollId& frame, const PipelineId& pipeline = {}) const;
  /// The number of times that the pipeline's content has been set; 0 for an unknown pipeline.
  std::uint64_t epoch(const PipelineId& pipeline = {}) const;
  /// In device pixels.
  PixelSize frame_size() const;
  /// A human-readable dump of the frame that a backend would receive. Its wording may change.
  Result<std::string> describe_frame() const;

 private:
  friend class Renderer;
  std::unique_ptr<detail::DocumentState> state_;
};

}  // namespace smalti
