// Makes the next state of a document from the last one and a transaction. It works on a copy, which shares
// all that it does not change, so a refusal has nothing to undo, and the cost is that of the changes.
#pragma once

#include <smalti/limits.hpp>

#include "document/changes.hpp"
#include "scene/snapshot.hpp"

namespace smalti::detail {

class Logger;

struct Revision {
  struct Source {
    std::shared_ptr<const ContentSource> source;
    Rect covered;
  };

  Snapshot snapshot;
  Shared<std::map<PipelineId, Source>> sources;
};

/// Replaces the display lists among the changes with their scenes. This is the slow part of a transaction,
/// and needs nothing of the document.
Result<> build_scenes(Changes& changes, Logger& log);

/// The changes' scenes must have been built.
Result<Revision> revise(Revision revision, const Changes& changes, const Limits& limits, Logger& log);

/// The frame in the coordinates of the pipeline's scene. An error names what is missing.
Result<ScrollFrame> find_scroll_frame(const Snapshot& snapshot, const PipelineId& pipeline,
                                      const ScrollId& id);

}  // namespace smalti::detail
