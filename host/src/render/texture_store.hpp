// The GL textures that a renderer shows: by document, then by ExternalImageId.
//
// A backend in the app's context takes a texture as it is. For any other it is read back once, and is a
// raster from then on.
#pragma once

#include <smalti/gl_tools.hpp>

#include <map>

#include "document/document_state.hpp"
#include "render/backend.hpp"

namespace smalti::detail {

/// One renderer's textures for one document.
struct DocumentTextures : RendererResources {
  struct Entry {
    ImageRef texture;
    std::uint64_t epoch = 0;
    /// The backend's number for the context in which it was first shown; 0 until then.
    std::uint64_t context = 0;
    /// Once it has been read back, or was found lost when it should have been.
    std::optional<Result<ImageRef>> raster;
  };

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

  /// Notes that this frame shows a texture, and gives what to paint: the texture, or its raster.
  Result<ImageRef> show(DocumentState& document, ExternalImageId id, const ImageRef& texture);
  /// Frees what neither this frame nor the one before has shown.
  void finish_frame(const DocumentState& document);
  /// For when the backend is about to go, and perhaps the context with it.
  void read_all_back();
  void clear();
  std::vector<StoredTexture> list(const DocumentState& document) const;

 private:
  /// Null if the document has shown no texture.
  std::shared_ptr<DocumentTextures> textures_of(const DocumentState& document) const;
  bool backend_takes(const GlTexture& texture) const;
  Result<> check_not_lost(DocumentTextures::Entry& entry);
  Result<ImageRef> read_back(const ImageRef& texture);

  const Engine& engine_;
  const GlSymbolLoader& load_gl_symbol_;
  std::optional<Backend>& backend_;
  std::optional<GlTools> reader_;
  std::map<const DocumentState*, std::weak_ptr<DocumentTextures>> documents_;
};

}  // namespace smalti::detail
