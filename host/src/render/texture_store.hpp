// The GL textures that a renderer uses, keyed by document and ExternalImageId.
//
// A backend in the app's context samples a texture directly. For any other backend the texture is read back
// once, and is treated as a raster from then on.
#pragma once

#include <smalti/gl_tools.hpp>

#include <map>

#include "document/document_state.hpp"
#include "frame/context.hpp"
#include "render/backend.hpp"

namespace smalti::detail {

/// One renderer's textures for one document.
struct DocumentTextures : RendererResources {
  struct Entry {
    ImageRef texture;
    std::uint64_t epoch = 0;
    /// The backend's id for the context in which it was first used; 0 until then.
    std::uint64_t context = 0;
    /// The result of the readback, which is an error if the context had been lost.
    std::optional<Result<ImageRef>> raster;
    /// Its last use.
    TextureUse use;
  };

  ExternalImageId id_for(const TextureUse& use) const;

  std::map<ExternalImageId, Entry> entries;
  std::uint64_t epoch = 1;
};

class TextureStore {
 public:
  /// All three must outlive it. `backend` is whichever the renderer has at the time.
  TextureStore(const Engine& engine, const GlSymbolLoader& load_gl_symbol, std::optional<Backend>& backend)
      : engine_(engine), load_gl_symbol_(load_gl_symbol), backend_(backend) {}
  TextureStore(const TextureStore&) = delete;
  TextureStore& operator=(const TextureStore&) = delete;
  ~TextureStore() { clear(); }

  /// Marks a texture as used in this frame, and returns the image to paint: the texture, or its readback.
  Result<ImageRef> show(DocumentState& document, const TextureUse& use, const ImageRef& texture);
  /// Evicts the textures that neither this frame nor the previous one used.
  void finish_frame(const DocumentState& document);
  /// Call it before destroying the backend, which may take the context with it.
  void read_all_back();
  void clear();
  std::vector<StoredTexture> list(const DocumentState& document) const;

 private:
  /// Null if the document has shown no texture.
  std::shared_ptr<DocumentTextures> textures_of(const DocumentState& document) const;
  bool backend_can_sample(const GlTexture& texture) const;
  Result<> check_not_lost(DocumentTextures::Entry& entry);
  Result<ImageRef> read_back(const ImageRef& texture);

  const Engine& engine_;
  const GlSymbolLoader& load_gl_symbol_;
  std::optional<Backend>& backend_;
  std::optional<GlTools> reader_;
  std::map<const DocumentState*, std::weak_ptr<DocumentTextures>> documents_;
};

}  // namespace smalti::detail
