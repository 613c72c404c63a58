#include "scene/chunk_index.hpp"

#include <fmt/format.h>

#include "base/deadline.hpp"
#include "scene/bindings.hpp"

namespace smalti::detail {
namespace {

bool declares_scroll_owner(const SceneData& chunk, const Binding& binding) {
  return binding.name.kind == NameKind::scroll_frame && binding.entry == no_entry &&
         !chunk[binding.space].continued;
}

/// The id of some scroll frame in a chunk that owns one.
std::string_view any_scroll_id(const SceneData& chunk) {
  for (const Binding& binding : chunk.bindings) {
    if (declares_scroll_owner(chunk, binding)) return binding.name.text;
  }
  const auto owns = [](const ChunkNode& node) { return node.chunk->owns_scroll_frame; };
  return any_scroll_id(*std::ranges::find_if(chunk.chunks, owns)->chunk);
}

tl::unexpected<Error> duplicate_scroll_id(std::string_view id) {
  return failure(ErrorCode::invalid_argument,
                 fmt::format("a scroll frame takes the id '{}' a second time", id));
}

}  // namespace

struct ChunkIndex::Reconciliation {
  const TransformValues& transforms;
  SceneDelta delta;
  StaleEntries stale;
  /// The chunks that own a scroll frame and that were nested in a new place.
  std::vector<const SceneData*> scroll_owners;
};

template <class Visit>
void ChunkIndex::for_each_binding(const NameRef& name, const Visit& visit) const {
  const auto visit_chunk = [&](const SceneData* chunk, std::monostate /*none*/) {
    for (const Binding& binding : find_bindings(*chunk, name)) visit(*chunk, binding);
  };
  if (root_ != nullptr) visit_chunk(root_, {});
  if (const Users* users = users_.find(name.hash)) {
    visit_chunk(users->first, {});
    users->others.for_each(visit_chunk);
  }
}

void ChunkIndex::add_user(const NameRef& name, const SceneData& chunk) {
  Users& users = users_.edit(name.hash, {&chunk});
  if (users.first != &chunk) users.others.edit(&chunk);
}

void ChunkIndex::remove_user(const NameRef& name, const SceneData& chunk) {
  Users& users = users_.edit(name.hash);
  if (users.others.empty()) {
    users_.erase(name.hash);
    return;
  }
  const bool is_first = users.first == &chunk;
  if (is_first) users.first = users.others.any_key();
  users.others.erase(is_first ? users.first : &chunk);
}

void ChunkIndex::mount(const SceneData& chunk, Reconciliation& work) {
  if (!chunk.has_names || mounts_.contains(&chunk)) return;
  poll_deadline();
  mounts_.set(&chunk, {.version = next_serial()});
  for_each_name(chunk, [&](const NameRef& name) {
    work.delta.added.push_back(name);
    if (name.kind == NameKind::pipeline && views_.edit(std::string(name.text))++ == 0)
      work.delta.views_changed = true;
  });
  for (const Binding& binding : chunk.bindings) {
    if (binding.name.kind == NameKind::transform && binding.entry != no_entry &&
        work.transforms.contains(std::string(binding.name.text))) {
      work.stale.emplace(chunk.height, &chunk, binding.entry);
    }
  }
  for (std::size_t node = 0; node < chunk.chunks.size(); ++node) add_use({&chunk, node}, work);
}

void ChunkIndex::add_use(ChunkUse use, Reconciliation& work) {
  const ChunkNode& node = use.parent->chunks[use.node];
  const SceneData& chunk = *node.chunk;
  if (!chunk.has_names) return;
  mount(chunk, work);
  if (ChunkView(chunk, &mounts_).bounds(chunk.root()) != chunk.root().bounds)
    work.stale.emplace(use.parent->height, use.parent, node.entry);
  if (chunk.owns_scroll_frame) work.scroll_owners.push_back(&chunk);

  PersistentSet<ChunkUse>& uses = mounts_.edit(&chunk).uses;
  uses.edit(use);
  if (uses.size() == 1) for_each_name(chunk, [&](const NameRef& name) { add_user(name, chunk); });
}

void ChunkIndex::unmount(const SceneData& chunk, Reconciliation& work) {
  const Mount* mount = mounts_.find(&chunk);
  if (mount == nullptr || !mount->uses.empty() || &chunk == root_) return;
  mounts_.erase(&chunk);
  for_each_name(chunk, [&](const NameRef& name) {
    work.delta.removed.push_back(name);
    if (name.kind != NameKind::pipeline) return;
    if (const PipelineId id = std::string(name.text); --views_.edit(id) == 0) {
      views_.erase(id);
      work.delta.views_changed = true;
    }
  });
  for (std::size_t node = 0; node < chunk.chunks.size(); ++node) remove_use({&chunk, node}, work);
}

void ChunkIndex::remove_use(ChunkUse use, Reconciliation& work) {
  const SceneData& chunk = *use.parent->chunks[use.node].chunk;
  if (!chunk.has_names) return;
  PersistentSet<ChunkUse>& uses = mounts_.edit(&chunk).uses;
  uses.erase(use);
  if (!uses.empty()) return;
  for_each_name(chunk, [&](const NameRef& name) { remove_user(name, chunk); });
  unmount(chunk, work);
}

Result<> ChunkIndex::check_scroll_ids(const Reconciliation& work) const {
  for (const SceneData* chunk : work.scroll_owners) {
    if (mounts_.find(chunk)->uses.size() > 1) return duplicate_scroll_id(any_scroll_id(*chunk));
  }
  for (const NameRef& name : work.delta.added) {
    if (name.kind != NameKind::scroll_frame) continue;
    int owners = 0;
    for_each_binding(name, [&](const SceneData& chunk, const Binding& binding) {
      owners += declares_scroll_owner(chunk, binding) ? 1 : 0;
    });
    if (owners > 1) return duplicate_scroll_id(name.text);
  }
  return {};
}

// The new scene is mounted before the old one is unmounted, so the chunks that they share never leave.
Result<SceneDelta> ChunkIndex::set_root(const SceneData* root, const TransformValues& transforms) {
  Reconciliation work{transforms};
  const SceneData* old_root = std::exchange(root_, root);
  if (root != nullptr) mount(*root, work);
  if (old_root != nullptr) unmount(*old_root, work);
  SMALTI_TRY(check_scroll_ids(work));
  refit(std::move(work.stale), &transforms);
  return std::move(work.delta);
}

void ChunkIndex::invalidate(std::span<const NameRef> names, const TransformValues& transforms) {
  StaleEntries moved, repainted;
  for (const NameRef& name : names) {
    StaleEntries& stale = name.kind == NameKind::transform ? moved : repainted;
    for_each_binding(name, [&](const SceneData& chunk, const Binding& binding) {
      if (binding.entry != no_entry) stale.emplace(chunk.height, &chunk, binding.entry);
    });
  }
  refit(std::move(moved), &transforms);
  refit(std::move(repainted), nullptr);
}

/// Without `transforms`, only the versions change.
void ChunkIndex::refit(StaleEntries stale, const TransformValues* transforms) {
  const std::uint64_t version = next_serial();
  while (!stale.empty()) {
    const auto [height, chunk, index] = stale.extract(stale.begin()).value();
    const Entry& entry = chunk->entries[index];
    const ChunkView view(*chunk, &mounts_);
    const Rect bounds = transforms != nullptr ? fit_bounds(view, entry, *transforms) : view.bounds(entry);
    Mount& mount = mounts_.edit(chunk);
    mount.entries.set(index, {bounds, version});
    if (entry.parent != no_entry) {
      stale.emplace(height, chunk, entry.parent);
      continue;
    }
    mount.uses.for_each([&](ChunkUse use, std::monostate /*none*/) {
      stale.emplace(use.parent->height, use.parent, use.parent->chunks[use.node].entry);
    });
  }
}

bool ChunkIndex::uses(const NameRef& name) const {
  if (root_ != nullptr && !find_bindings(*root_, name).empty()) return true;
  const Users* users = users_.find(name.hash);
  return users != nullptr && !find_bindings(*users->first, name).empty();
}

std::optional<FoundScrollFrame> ChunkIndex::find_scroll_frame(const ScrollId& id) const {
  const SceneData* owner = nullptr;
  FoundScrollFrame found;
  for_each_binding(name_ref(NameKind::scroll_frame, id.text()),
                   [&](const SceneData& chunk, const Binding& binding) {
                     if (owner != nullptr && !declares_scroll_owner(chunk, binding)) return;
                     owner = &chunk;
                     found.frame = &std::get<ScrollFrame>(chunk[binding.space].frame);
                   });
  if (owner == nullptr) return std::nullopt;
  while (owner != root_) {
    const ChunkUse use = mounts_.find(owner)->uses.any_key();
    found.offset = found.offset + use.parent->chunks[use.node].offset;
    owner = use.parent;
  }
  return found;
}

}  // namespace smalti::detail
