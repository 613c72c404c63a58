#include <smalti/document.hpp>

#include "base/out_of_memory.hpp"
#include "document/document_state.hpp"
#include "document/hit_test.hpp"
#include "frame/frame_builder.hpp"
#include "plugins/runtime.hpp"

namespace smalti {
namespace detail {

Result<> DocumentState::apply(Changes& changes) {
  return run_limited(engine_.limits(), [&]() -> Result<> {
    Logger& log = engine_.runtime().log;
    SMALTI_TRY(build_scenes(changes, log));
    const std::lock_guard writing(writer_mutex_);
    auto next = revise(*revision_, changes, engine_.limits(), log);
    SMALTI_TRY(next);
    auto published = std::make_shared<const Revision>(std::move(*next));
    const std::lock_guard swapping(pointer_mutex_);
    revision_.swap(published);
    return {};
  });
}

std::shared_ptr<const Snapshot> DocumentState::snapshot() const {
  const std::lock_guard lock(pointer_mutex_);
  return {revision_, &revision_->snapshot};
}

void DocumentState::keep(std::shared_ptr<RendererResources> resources) {
  const std::lock_guard lock(pointer_mutex_);
  std::erase_if(renderer_resources_, [](const auto& kept) { return kept->abandoned.load(); });
  renderer_resources_.push_back(std::move(resources));
}

}  // namespace detail

Document::Document(const Engine& engine) : state_(std::make_unique<detail::DocumentState>(engine)) {}
Document::Document(Document&&) noexcept = default;
Document& Document::operator=(Document&&) noexcept = default;
Document::~Document() = default;

Result<> Document::apply(Transaction&& transaction) {
  const auto changes = std::exchange(transaction, {}).changes_;
  if (!changes->pipelines.empty()) state_->background().drain();
  return state_->apply(*changes);
}

void Document::submit(Transaction&& transaction, std::function<void(Result<>)> done) {
  const std::shared_ptr<detail::Changes> changes = std::exchange(transaction, {}).changes_;
  state_->background().post([state = state_.get(), changes, done = std::move(done)] {
    Result<> result = state->apply(*changes);
    if (done) done(std::move(result));
  });
}

std::vector<Hit> Document::hit_test(Point point) const {
  return detail::hit_test(*state_->snapshot(), point);
}

Result<ScrollState> Document::scroll_state(const ScrollId& frame, const PipelineId& pipeline) const {
  const auto snapshot = state_->snapshot();
  return detail::find_scroll_frame(*snapshot, pipeline, frame).map([&](const ScrollFrame& found) {
    return ScrollState{snapshot->pipelines.find(pipeline)->scroll_offset(found), detail::scroll_range(found),
                       found.viewport};
  });
}

std::uint64_t Document::epoch(const PipelineId& pipeline) const {
  const auto snapshot = state_->snapshot();
  const detail::Pipeline* found = snapshot->pipelines.find(pipeline);
  return found == nullptr ? 0 : found->epoch;
}

Result<std::string> Document::describe_frame() const {
  const Engine& engine = state_->engine();
  const auto snapshot = state_->snapshot();
  detail::FrameBuilder builder(engine.runtime().host, engine.limits(), engine.bitmap_cache());
  detail::OverlayMarks marks;
  detail::Frame frame;
  return detail::run_limited(state_->engine().limits(), [&]() -> Result<std::string> {
    SMALTI_TRY(builder.build(*snapshot, {}, marks, frame));
    SMALTI_TRY(builder.expand_strokes(frame));
    return detail::describe(frame.view());
  });
}

PixelSize Document::frame_size() const {
  return state_->snapshot()->size;
}

}  // namespace smalti
