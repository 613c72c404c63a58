#include "frame/damage/recorder.hpp"

#include "base/hash.hpp"
#include "frame/damage/damage_culler.hpp"

namespace smalti::detail {
namespace {

/// Signs a run of items, with one signature for each record among them.
template <class Signatures>
class RunSigner {
 public:
  /// `backdrops` may be null if the run has none.
  RunSigner(const Frame& frame, std::size_t first_recorded, Signatures& out,
            std::vector<BackdropRead>* backdrops)
      : frame_(frame.view()),
        recorded_(std::span(frame.recorded).subspan(first_recorded)),
        out_(out),
        backdrops_(backdrops) {}

  void sign(std::uint32_t first) {
    out_.reserve(signature_count(first));
    sign(first, frame_.item_count);
    while (!recorded_.empty()) take_record(false);
  }

 private:
  /// Exact, but for the ends of layers.
  std::size_t signature_count(std::uint32_t first) const {
    std::size_t count = frame_.item_count - first;
    for (const RecordedItems& run : recorded_) count = count + 1 - (run.end - run.first);
    return count;
  }

  void sign(std::uint32_t first, std::uint32_t end) {
    for (std::uint32_t i = first; i < end;) {
      if (!recorded_.empty() && recorded_.front().first <= i) {
        const RecordedItems run = take_record(recorded_.front().end > recorded_.front().first);
        i += run.end - run.first;
        continue;
      }
      const smalti_item& item = frame_.items[i];
      if (is_costly_layer(frame_, item)) {
        const Record& content = *take_record(false).record;
        add_read(content.reads, 0);
        out_.push_back(sign_costly_layer(frame_, item, content.bounds, content.content_hash));
      } else {
        sign_plain(i);
      }
      i = sdk::item_end(frame_, i);
    }
  }

  void sign_plain(std::uint32_t index) {
    const smalti_item& item = frame_.items[index];
    if (item.figure.paint_kind == SMALTI_PAINT_BACKDROP) {
      const smalti_backdrop& backdrop = frame_.backdrops[item.figure.paint];
      add_read(backdrop.area,
               hash_values(backdrop.surfaces_out, hash_filters(frame_, backdrop.filters)) | 1U);
    }
    const Signature signature = sign_item(frame_, item);
    out_.push_back(signature);
    if (signature.nesting == 0) return;
    sign(index + 1, sdk::item_end(frame_, index));
    out_.push_back(sign_layer_end(signature));
  }

  RecordedItems take_record(bool is_painted) {
    const RecordedItems run = recorded_.front();
    recorded_ = recorded_.subspan(1);
    out_.push_back({.bounds = is_painted ? run.record->bounds : smalti_pixel_rect{}, .record = run.record});
    ++run.record->references;
    return run;
  }

  void add_read(const smalti_pixel_rect& area, std::uint64_t filter_hash) {
    if (!sdk::is_empty(area)) backdrops_->push_back({out_.size(), area, filter_hash});
  }

  smalti_frame frame_;
  std::span<const RecordedItems> recorded_;
  Signatures& out_;
  std::vector<BackdropRead>* backdrops_;
};

/// How many items there would be from `first` on, if none had been skipped.
std::uint32_t whole_item_count(const Frame& frame, std::uint32_t first, std::size_t first_recorded) {
  std::uint32_t count = frame.item_count() - first;
  for (const RecordedItems& run : std::span(frame.recorded).subspan(first_recorded)) {
    if (run.end > run.first) count += run.record->item_count - (run.end - run.first);
  }
  return count;
}

/// What the backdrops from `first` on may read outside the layer that holds them.
smalti_pixel_rect outside_reads(const Frame& frame, std::uint32_t first) {
  smalti_pixel_rect reads{};
  for (const smalti_item& item : std::span(frame.items).subspan(first)) {
    if (item.figure.paint_kind == SMALTI_PAINT_BACKDROP &&
        frame.backdrops[item.figure.paint].surfaces_out > 0)
      reads = sdk::unite(reads, frame.backdrops[item.figure.paint].area);
  }
  return reads;
}

}  // namespace

Recorder::Scope Recorder::open_scope(std::uint64_t key) const {
  return {key,
          pass_.records->find(key),
          pass_.kind,
          frame_.item_count(),
          frame_.recorded.size(),
          volatile_count_,
          items_.backdrop_count(),
          items_.totals()};
}

std::uint64_t Recorder::volatile_key(std::uint64_t key) const {
  return hash_values(key, pass_.records->frame_number());
}

void Recorder::note_recorded(const Scope& scope, const Record& record) {
  if (pass_.kind == Kind::replay) return;
  pass_.records->reuse(record);
  frame_.recorded.resize(scope.first_recorded);
  frame_.recorded.push_back({&record, scope.first_item, frame_.item_count()});
}

void Recorder::add_placeholder(const Scope& scope, const Record& record) {
  items_.add_placeholder(record.bounds, record.totals);
  note_recorded(scope, record);
}

Record& Recorder::add_record(std::uint64_t key, const Scope& scope) {
  Record& record = pass_.records->add(key);
  record.bounds = items_.bounds_from(scope.first_item);
  record.item_count = whole_item_count(frame_, scope.first_item, scope.first_recorded);
  record.totals = items_.totals() - scope.totals;
  return record;
}

bool Recorder::skip_subtree(const Scope& scope) {
  if (scope.found == nullptr) return false;
  if (pass_.kind == Kind::whole) {
    pass_.kind = Kind::replay;
    return false;
  }
  if (pass_.kind == Kind::replay && pass_.culler->needs(scope.found->bounds)) return false;
  add_placeholder(scope, *scope.found);
  return true;
}

void Recorder::close_subtree(const Scope& scope) {
  pass_.kind = scope.kind;
  if (pass_.kind == Kind::replay) return;
  if (scope.found != nullptr) return note_recorded(scope, *scope.found);
  // A layer round a lone item may fold its opacity into it, which would falsify the record.
  if (volatile_count_ != scope.volatile_count || items_.backdrop_count() != scope.backdrop_count ||
      whole_item_count(frame_, scope.first_item, scope.first_recorded) == 1) {
    return;
  }
  Record& record = add_record(scope.key, scope);
  RunSigner(frame_, scope.first_recorded, record.signatures, nullptr).sign(scope.first_item);
  note_recorded(scope, record);
}

const Record* Recorder::skip_content(const Scope& scope) {
  const bool culls = pass_.kind == Kind::replay && pass_.culler != nullptr;
  if (pass_.kind != Kind::changes && !culls) return nullptr;
  const Record* content =
      scope.found == nullptr && culls ? pass_.records->find(volatile_key(scope.key)) : scope.found;
  if (content != nullptr) add_placeholder(scope, *content);
  return content;
}

const Record* Recorder::close_content(const Scope& scope) {
  pass_.kind = scope.kind;
  const Record* content = scope.found != nullptr ? scope.found : pass_.records->find(volatile_key(scope.key));
  if (content == nullptr && pass_.kind != Kind::replay) {
    const smalti_pixel_rect reads = items_.backdrop_count() != scope.backdrop_count
                                        ? outside_reads(frame_, scope.first_item)
                                        : smalti_pixel_rect{};
    const bool is_volatile = volatile_count_ != scope.volatile_count || !sdk::is_empty(reads);
    Record& record = add_record(is_volatile ? volatile_key(scope.key) : scope.key, scope);
    record.reads = reads;
    record.content_hash = hash_items(frame_.view(), scope.first_item, frame_.item_count(),
                                     {record.bounds.left, record.bounds.top});
    content = &record;
  }
  if (content != nullptr) note_recorded(scope, *content);
  return content;
}

bool Recorder::set_layer_key(ItemWriter::OpenLayer layer, const Record& content) {
  const bool was_dropped = layer.index == frame_.item_count();
  if (was_dropped) return true;
  const smalti_item& item = frame_.items[layer.index];
  const smalti_layer& properties = frame_.layers[item.figure.paint];
  if (sdk::is_empty(content.reads)) {
    frame_.layer_keys[item.figure.paint] =
        hash_values(pass_.records->key_salt(), content.content_hash, properties.kind,
                    sdk::moved(properties.area, -content.bounds.left, -content.bounds.top),
                    hash_filters(frame_.view(), properties.filters)) |
        1U;
  }
  return pass_.culler == nullptr || !pass_.culler->needs_content(frame_, item);
}

void Recorder::finish() {
  if (pass_.kind != Kind::whole && pass_.kind != Kind::changes) return;
  FrameRecord& root = pass_.records->current();
  root.bounds = frame_.bounds();
  root.background = frame_.background;
  root.item_count = whole_item_count(frame_, 0, 0);
  RunSigner(frame_, 0, root.signatures, &root.backdrops).sign(0);
  frame_.recorded.clear();
}

}  // namespace smalti::detail
