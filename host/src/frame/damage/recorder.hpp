// Joins a walk of the scene to the record cache. It decides which subtrees the walk may skip, and signs the
// items of those that are new.
#pragma once

#include "frame/damage/record_cache.hpp"

namespace smalti::detail {

class DamageCuller;

/// What one walk does with records. A skipped subtree leaves a placeholder among the frame's items.
struct RecordingPass {
  enum class Kind {
    /// Lowers everything, and uses no records.
    none,
    /// Lowers everything, and records the frame.
    whole,
    /// Skips the subtrees that did not change, and records the frame.
    changes,
    /// Walks the frame that was just recorded again, and skips what `culler` does not need.
    replay,
  };

  Kind kind = Kind::none;
  RecordCache* records = nullptr;
  /// Null to skip nothing.
  const DamageCuller* culler = nullptr;
};

class Recorder {
 public:
  Recorder(Frame& frame, ItemWriter& items, const RecordingPass& pass)
      : frame_(frame), items_(items), pass_(pass) {}

  /// `lower()` adds the items of the subtree whose key is `make_key()`. Either may not be called.
  template <class MakeKey, class Lower>
  void add_subtree(const MakeKey& make_key, const Lower& lower) {
    if (pass_.kind == Kind::none || (pass_.kind == Kind::replay && pass_.culler == nullptr)) return lower();
    const Scope scope = open_scope(make_key());
    if (skip_subtree(scope)) return;
    lower();
    close_subtree(scope);
  }

  /// The same for a costly layer, which `close(layer)` closes. Any change inside has the whole layer filtered
  /// again, so its content is one record with none inside.
  template <class MakeKey, class Lower, class Close>
  void add_costly_layer(const MakeKey& make_key, const Lower& lower, const Close& close) {
    ItemWriter::OpenLayer layer = items_.open_layer();
    if (pass_.kind == Kind::none) {
      lower();
      return close(layer);
    }
    const Scope scope = open_scope(~make_key());
    if (const Record* content = skip_content(scope)) {
      close(layer);
      if (set_layer_key(layer, *content)) return;
      items_.discard_layer(layer);
      layer = items_.open_layer();
    }
    pass_.kind = Kind::none;
    lower();
    const Record* content = close_content(scope);
    close(layer);
    if (content != nullptr) set_layer_key(layer, *content);
  }

  /// Notes that what is being lowered can change while its key does not. The subtrees round it get no
  /// records.
  void mark_volatile() { ++volatile_count_; }

  /// Signs all that is in no record, as the cache's current frame.
  void finish();

 private:
  using Kind = RecordingPass::Kind;

  /// How things stood when a subtree began.
  struct Scope {
    std::uint64_t key = 0;
    const Record* found = nullptr;
    Kind kind = Kind::none;
    std::uint32_t first_item = 0;
    std::size_t first_recorded = 0, volatile_count = 0, backdrop_count = 0;
    ItemTotals totals;
  };

  Scope open_scope(std::uint64_t key) const;
  bool skip_subtree(const Scope& scope);
  void close_subtree(const Scope& scope);
  /// The record whose placeholder it added, or null.
  const Record* skip_content(const Scope& scope);
  const Record* close_content(const Scope& scope);
  /// Returns whether a placeholder will do for the content.
  bool set_layer_key(ItemWriter::OpenLayer layer, const Record& content);

  /// Under which the content of a costly layer is kept for this frame alone.
  std::uint64_t volatile_key(std::uint64_t key) const;
  void add_placeholder(const Scope& scope, const Record& record);
  void note_recorded(const Scope& scope, const Record& record);
  Record& add_record(std::uint64_t key, const Scope& scope);

  Frame& frame_;
  ItemWriter& items_;
  RecordingPass pass_;
  std::size_t volatile_count_ = 0;
};

}  // namespace smalti::detail
