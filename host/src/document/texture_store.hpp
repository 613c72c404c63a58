#pragma once

#include <smalti/gl_tools.hpp>

#include <unordered_map>

namespace smalti::detail {

/// The pixels of the app's textures that a renderer shows. A texture is read back when a frame first needs
/// it, and is a raster from then on: so it shrinks as any image does, and outlasts a swap and a lost context.
class TextureStore {
 public:
  /// Both must outlive it.
  TextureStore(const Engine& engine, const std::function<void*(const char*)>& load_gl_symbol)
      : engine_(engine), load_gl_symbol_(load_gl_symbol) {}

  Result<ImageRef> raster_of(const ImageRef& texture);
  /// Frees what neither this frame nor the one before has used.
  void finish_frame();

 private:
  struct Entry {
    ImageRef raster;
    std::uint64_t epoch;
  };

  const Engine& engine_;
  const std::function<void*(const char*)>& load_gl_symbol_;
  std::optional<GlTools> tools_;
  /// By the hash of the texture's ImageRef.
  std::unordered_map<std::uint64_t, Entry> entries_;
  std::uint64_t epoch_ = 0;
};

}  // namespace smalti::detail
