#include "render/texture_store.hpp"

#include <fmt/format.h>

#include "document/document_state.hpp"
#include "image/texture_owner.hpp"

namespace smalti::detail {

// A callback keeps the id that it was first shown under, wherever its node moves in later scenes. Among the
// nodes that share a callback, each takes the entry of its own place, or else one that this frame has not
// shown yet.
ExternalImageId DocumentTextures::id_for(const TextureUse& use) const {
  if (use.callback == 0) return use.id;
  const auto is_own = [&](const Entry& entry) {
    return entry.use.callback == use.callback && entry.use.id == use.id;
  };
  if (const auto found = entries.find(use.id); found != entries.end() && is_own(found->second)) return use.id;
  std::optional<ExternalImageId> moved;
  for (const auto& [id, entry] : entries) {
    if (is_own(entry)) return id;
    if (!moved && entry.use.callback == use.callback && entry.epoch != epoch &&
        id.value >> 32 == use.id.value >> 32)
      moved = id;
  }
  if (moved) return *moved;
  const auto pipeline = static_cast<std::uint32_t>(use.id.value >> 32);
  auto node = static_cast<std::uint32_t>(use.id.value);
  while (entries.contains(ExternalImageId::of_node(pipeline, node))) ++node;
  return ExternalImageId::of_node(pipeline, node);
}

std::shared_ptr<DocumentTextures> TextureStore::textures_of(const DocumentState& document) const {
  const auto found = documents_.find(&document);
  return found != documents_.end() ? found->second.lock() : nullptr;
}

Result<ImageRef> TextureStore::show(DocumentState& document, const TextureUse& use, const ImageRef& texture) {
  std::shared_ptr<DocumentTextures> stored = textures_of(document);
  if (!stored) {
    std::erase_if(documents_, [](const auto& known) { return known.second.expired(); });
    stored = std::make_shared<DocumentTextures>();
    document.keep(stored);
    documents_[&document] = stored;
  }
  DocumentTextures::Entry& entry = stored->entries[stored->id_for(use)];
  if (entry.texture.content_hash() != texture.content_hash()) entry = {texture};
  entry.epoch = stored->epoch;
  entry.use = use;
  if (entry.raster) return *entry.raster;
  if (backend_can_sample(*texture.texture())) return check_not_lost(entry).map([&] { return texture; });

  auto raster = read_back(texture);
  if (raster) entry.raster = raster;
  return raster;
}

bool TextureStore::backend_can_sample(const GlTexture& texture) const {
  return load_gl_symbol_ && backend_->gl_tools() != nullptr &&
         (!texture.owner || texture.owner->is_in_apps_context());
}

// A new context may reuse the GL name for another texture, so the context's id is compared too.
Result<> TextureStore::check_not_lost(DocumentTextures::Entry& entry) {
  const GlTexture& texture = *entry.texture.texture();
  if (texture.owner) return texture.owner->check();
  const Result<std::uint64_t> context = backend_->gl_context();
  SMALTI_TRY(context);
  if (entry.context == 0) entry.context = *context;
  if (entry.context == *context) return {};
  return failure(ErrorCode::not_found, fmt::format("GL texture {} was lost with its context", texture.name));
}

Result<ImageRef> TextureStore::read_back(const ImageRef& texture) {
  if (texture.texture()->owner) return texture.deep_copy();
  if (!load_gl_symbol_) {
    return failure(
        ErrorCode::invalid_argument,
        fmt::format("GL texture {} needs a renderer with load_gl_symbol", texture.texture()->name));
  }
  if (!reader_) {
    auto tools = GlTools::create(engine_, load_gl_symbol_);
    SMALTI_TRY(tools);
    reader_ = std::move(*tools);
  }
  return reader_->deep_copy(*texture.texture());
}

void TextureStore::finish_frame(const DocumentState& document) {
  const std::shared_ptr<DocumentTextures> stored = textures_of(document);
  if (!stored) return;
  std::erase_if(stored->entries, [&](const auto& entry) { return entry.second.epoch + 1 < stored->epoch; });
  ++stored->epoch;
}

void TextureStore::read_all_back() {
  for (const auto& [document, weak] : documents_) {
    const std::shared_ptr<DocumentTextures> stored = weak.lock();
    if (!stored) continue;
    for (auto& [id, entry] : stored->entries) {
      if (entry.raster || !backend_can_sample(*entry.texture.texture())) continue;
      const Result<> alive = check_not_lost(entry);
      entry.raster = alive ? read_back(entry.texture) : failure(alive.error());
    }
  }
}

void TextureStore::clear() {
  for (const auto& [document, weak] : std::exchange(documents_, {})) {
    if (const std::shared_ptr<DocumentTextures> stored = weak.lock()) {
      stored->entries.clear();
      stored->abandoned = true;
    }
  }
}

std::vector<StoredTexture> TextureStore::list(const DocumentState& document) const {
  std::vector<StoredTexture> textures;
  if (const std::shared_ptr<DocumentTextures> stored = textures_of(document)) {
    for (const auto& [id, entry] : stored->entries) textures.push_back({id, entry.texture, entry.epoch});
  }
  return textures;
}

}  // namespace smalti::detail
