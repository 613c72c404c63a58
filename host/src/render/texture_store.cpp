#include "render/texture_store.hpp"

#include <fmt/core.h>

#include "document/document_state.hpp"
#include "image/texture_owner.hpp"

namespace smalti::detail {

std::shared_ptr<TextureShelf> TextureStore::shelf_of(const DocumentState& document) const {
  const auto found = shelves_.find(&document);
  return found != shelves_.end() ? found->second.lock() : nullptr;
}

Result<ImageRef> TextureStore::show(DocumentState& document, ExternalImageId id, const ImageRef& texture) {
  std::shared_ptr<TextureShelf> shelf = shelf_of(document);
  if (!shelf) {
    std::erase_if(shelves_, [](const auto& known) { return known.second.expired(); });
    shelf = std::make_shared<TextureShelf>();
    document.keep(shelf);
    shelves_[&document] = shelf;
  }
  TextureShelf::Entry& entry = shelf->entries[id];
  if (entry.texture.content_hash() != texture.content_hash()) entry = {texture};
  entry.epoch = shelf->epoch;
  if (entry.raster) return *entry.raster;
  if (backend_takes(*texture.texture())) return check_not_lost(entry).map([&] { return texture; });

  auto raster = read_back(texture);
  if (raster) entry.raster = raster;
  return raster;
}

bool TextureStore::backend_takes(const GlTexture& texture) const {
  return load_gl_symbol_ && backend_->gl_tools() != nullptr &&
         (!texture.owner || texture.owner->is_in_apps_context());
}

// A new context may give the same name to another texture, so the name alone proves nothing.
Result<> TextureStore::check_not_lost(TextureShelf::Entry& entry) {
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
  const std::shared_ptr<TextureShelf> shelf = shelf_of(document);
  if (!shelf) return;
  std::erase_if(shelf->entries, [&](const auto& entry) { return entry.second.epoch + 1 < shelf->epoch; });
  ++shelf->epoch;
}

void TextureStore::read_all_back() {
  for (const auto& [document, held] : shelves_) {
    const std::shared_ptr<TextureShelf> shelf = held.lock();
    if (!shelf) continue;
    for (auto& [id, entry] : shelf->entries) {
      if (entry.raster || !backend_takes(*entry.texture.texture())) continue;
      const Result<> alive = check_not_lost(entry);
      entry.raster = alive ? read_back(entry.texture) : failure(alive.error());
    }
  }
}

void TextureStore::clear() {
  for (const auto& [document, held] : std::exchange(shelves_, {})) {
    if (const std::shared_ptr<TextureShelf> shelf = held.lock()) {
      shelf->entries.clear();
      shelf->abandoned = true;
    }
  }
}

std::vector<StoredTexture> TextureStore::list(const DocumentState& document) const {
  std::vector<StoredTexture> textures;
  if (const std::shared_ptr<TextureShelf> shelf = shelf_of(document)) {
    for (const auto& [id, entry] : shelf->entries) textures.push_back({id, entry.texture, entry.epoch});
  }
  return textures;
}

}  // namespace smalti::detail
