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
  /// The point, counted from the corner of the area, in the area's own space.
  Point local_point;
  /// The scroll frame, for a part of a scrollbar.
  ScrollId scroll_frame;
};

struct ScrollState {
  Point offset;
  /// The offsets that are possible, from its origin to its far corner.
  Rect range;
  Rect viewport;
};

/// Pipelines, resources, scroll offsets and dynamic properties, which change only by transaction. Any thread
/// may call any function, and each sees the document between two whole transactions.
class SMALTI_API Document {
 public:
  explicit Document(const Engine& engine);
  Document(Document&&) noexcept;
  Document& operator=(Document&&) noexcept;
  /// Waits for the transactions that were submitted.
  ~Document();

  /// Returns when the next frame will show it. A refused transaction leaves the document as it was.
  /// Either way the transaction is left empty. One that replaces or removes a pipeline first waits for those
  /// that were submitted; any other does not.
  Result<> apply(Transaction&& transaction);
  Result<> apply(Transaction& transaction) { return apply(std::move(transaction)); }

  /// Builds its scenes on a thread of the document's, while the old ones go on scrolling. Transactions are
  /// taken in order. `done` runs on that thread, once the next frame will show it or it has been refused; it
  /// must not throw or destroy the document.
  void submit(Transaction&& transaction, std::function<void(Result<>)> done);

  /// What lies under a logical point of the view, topmost first.
  std::vector<Hit> hit_test(Point point) const;
  Result<ScrollState> scroll_state(const ScrollId& frame, const PipelineId& pipeline = {}) const;
  /// How many scenes the pipeline has had.
  std::uint64_t epoch(const PipelineId& pipeline = {}) const;
  /// In device pixels.
  PixelSize frame_size() const;
  /// What a backend would be given, as an indented tree for people to read.
  Result<std::string> describe_frame() const;

 private:
  friend class Renderer;
  std::unique_ptr<detail::DocumentState> state_;
};

}  // namespace smalti
