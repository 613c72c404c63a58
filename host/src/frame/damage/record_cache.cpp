#include "frame/damage/record_cache.hpp"

namespace smalti::detail {

// A record of 16 dashed borders can have thousands of signatures, which the default limit would not pool.
RecordCache::RecordCache() : memory_({.largest_required_pool_block = std::size_t{1} << 18}) {}

void RecordCache::start_frame() {
  std::swap(previous_, current_);
  ++frame_number_;
}

void RecordCache::drop_previous() {
  release(previous_.signatures);
  previous_.signatures.clear();
  previous_.backdrops.clear();
}

void RecordCache::clear() {
  if (!records_.empty()) records_.clear();
  for (FrameRecord* frame : {&previous_, &current_}) {
    frame->signatures.clear();
    frame->backdrops.clear();
  }
  ++key_salt_;
}

const Record* RecordCache::find(std::uint64_t key) const {
  const auto found = records_.find(key);
  return found != records_.end() ? &found->second : nullptr;
}

Record& RecordCache::add(std::uint64_t key) {
  Record record{.signatures = std::pmr::vector<Signature>(&memory_), .key = key, .made_in = frame_number_};
  return records_.emplace(key, std::move(record)).first->second;
}

void RecordCache::release(std::span<const Signature> signatures) {
  for (const Signature& signature : signatures) {
    if (signature.record == nullptr || --signature.record->references > 0) continue;
    release(signature.record->signatures);
    records_.erase(std::uint64_t{signature.record->key});
  }
}

}  // namespace smalti::detail
