#include "document/texture_store.hpp"

#include <fmt/core.h>

namespace smalti::detail {

Result<ImageRef> TextureStore::raster_of(const ImageRef& texture) {
  if (const auto found = entries_.find(texture.content_hash()); found != entries_.end()) {
    found->second.epoch = epoch_;
    return found->second.raster;
  }
  if (!load_gl_symbol_) {
    return failure(
        ErrorCode::invalid_argument,
        fmt::format("GL texture {} needs a renderer with load_gl_symbol", texture.texture()->name));
  }
  if (!tools_) {
    auto tools = GlTools::create(engine_, load_gl_symbol_);
    SMALTI_TRY(tools);
    tools_ = std::move(*tools);
  }
  auto pixels = tools_->deep_copy(*texture.texture());
  SMALTI_TRY(pixels);
  return entries_.emplace(texture.content_hash(), Entry{std::move(*pixels), epoch_}).first->second.raster;
}

void TextureStore::finish_frame() {
  std::erase_if(entries_, [this](const auto& entry) { return entry.second.epoch + 1 < epoch_; });
  ++epoch_;
}

}  // namespace smalti::detail
