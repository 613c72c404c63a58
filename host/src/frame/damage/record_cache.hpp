// What a renderer remembers of its last frame: a tree of signatures that mirrors the scene's spatial index.
//
// A record is found by a key that covers all that its items depend on (see `record_key`), so the next frame
// can take it over without lowering them. Two frames' trees then share every subtree that did not change.
// Records hold hashes and rectangles only, so they keep no scene or image alive.
#pragma once

#include <memory_resource>
#include <span>
#include <unordered_map>

#include "frame/damage/signature.hpp"
#include "frame/item_writer.hpp"

namespace smalti::detail {

/// Of a branch, a group or a chunk, or of the content of a costly layer.
struct Record {
  std::pmr::vector<Signature> signatures;
  std::uint64_t key = 0;
  smalti_pixel_rect bounds{};
  /// With those of the records in it.
  std::uint32_t item_count = 0;
  ItemTotals totals;
  /// For a costly layer's content, which has no signatures: the pixels outside the layer that its backdrops
  /// read.
  smalti_pixel_rect reads{};
  /// Of how its items look: for a costly layer's content, from the corner of `bounds`. Else 0 until it is
  /// needed.
  mutable std::uint64_t content_hash = 0;

  /// The numbers of the frame that made it, and of the last later one that took it over.
  std::uint64_t made_in = 0;
  mutable std::uint64_t reused_in = 0;
  mutable std::uint32_t references = 0;
};

/// A backdrop, or a costly layer that holds one which looks past it.
struct BackdropRead {
  /// In the frame's signatures.
  std::size_t signature = 0;
  smalti_pixel_rect area{};
  /// Of what a backdrop does to `area`. 0 for a layer.
  std::uint64_t filter_hash = 0;
  /// See `assign_backdrop_keys`: of the filtered surface, and of that as it is drawn. 0 if unknown.
  std::uint64_t surface_key = 0, result_key = 0;
};

/// The root of one frame's tree. What depends on more than its key has no record, and so is listed here:
/// views, image callbacks, textures and backdrops, with the entries round them.
struct FrameRecord {
  smalti_pixel_rect bounds{};
  smalti_color background{};
  std::vector<Signature> signatures;
  std::vector<BackdropRead> backdrops;
  std::uint32_t item_count = 0;
};

class RecordCache {
 public:
  RecordCache();

  /// Makes the current frame the previous one.
  void start_frame();
  /// Frees the records that only the previous frame has. It must be called before the next `start_frame`.
  void drop_previous();
  /// Forgets all frames. No later surface key equals an earlier one.
  void clear();

  FrameRecord& current() { return current_; }
  const FrameRecord& current() const { return current_; }
  const FrameRecord& previous() const { return previous_; }
  std::uint64_t frame_number() const { return frame_number_; }
  std::uint64_t key_salt() const { return key_salt_; }

  /// Null if there is none.
  const Record* find(std::uint64_t key) const;
  /// The key must be new, and the record must end up in the current frame's tree.
  Record& add(std::uint64_t key);
  /// Notes that the current frame has the record too.
  void reuse(const Record& record) const {
    if (record.made_in != frame_number_) record.reused_in = frame_number_;
  }
  /// Whether the current frame took it over from an earlier one.
  bool is_shared(const Record& record) const { return record.reused_in == frame_number_; }

 private:
  void release(std::span<const Signature> signatures);

  /// A pool, so that a steady frame allocates nothing.
  std::pmr::unsynchronized_pool_resource memory_;
  std::pmr::unordered_map<std::uint64_t, Record> records_{&memory_};
  FrameRecord previous_, current_;
  std::uint64_t frame_number_ = 0, key_salt_ = 0;
};

/// Calls `visit(signature)` back to front. For a record, it returns whether to go on into it.
template <class Visit>
void for_each_signature(std::span<const Signature> signatures, const Visit& visit) {
  for (const Signature& signature : signatures) {
    if (visit(signature) && signature.record != nullptr)
      for_each_signature(signature.record->signatures, visit);
  }
}

}  // namespace smalti::detail
