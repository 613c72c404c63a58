// The texture atlas for images and glyphs: one array texture, with linear allocation instead of 2D packing.
//
// A bitmap is a run of texels, row after row, at an address:
//
//     texel(x, y) = address + y * width + x
//     page = texel >> 20, row = (texel >> 10) & 1023, column = texel & 1023
//
// So its shape wastes no space, one that is wider than any texture needs no tiling, and any mix of images
// fits in one draw call. The price is the hardware's filtering: shaders fetch four texels and interpolate
// them, which also gives the same picture on every driver.
//
// The allocator is a first-fit free list that coalesces neighbours. The texture grows by doubling up to the
// budget. From then on, the least recently used entries are evicted, but never one that the current frame
// uses, because its draws may still be pending. A page is 1024 texels square, or 4 MiB, which is a small step
// to grow by.
#pragma once

#include <smalti/sdk/glyphs.hpp>

#include <list>
#include <map>
#include <unordered_map>
#include <vector>

#include "context/gl.hpp"

namespace smalti::gl {

struct Sprite {
  std::int32_t address = 0;
  /// A glyph's are relative to its origin, and are empty if it has no ink.
  Rect bounds{};
  /// False for a glyph's alpha mask, which is stored as premultiplied white.
  bool has_color = true;
};

class Atlas {
 public:
  /// As in shaders/paints.glsl and shaders/import.glsl.
  static constexpr int page_side = 1024;
  static constexpr std::int64_t page_texels = std::int64_t{page_side} * page_side;

  /// It exceeds `budget`, in bytes, only while a single frame needs more.
  Atlas(Gl& gl, std::uint64_t budget);

  /// The sprites that a frame asks for stay in place until the next one starts.
  void start_frame();
  Sprite image(const smalti_bitmap& bitmap);
  Sprite glyph(const smalti_glyph_source& source, std::uint32_t id, const smalti_affine& to_pixels);

  const Sprite* find(std::uint64_t key);
  /// Allocates an entry for a new key. The caller must fill its texels.
  Sprite reserve(std::uint64_t key, std::uint32_t width, std::uint32_t height);

  GLuint texture() const { return texture_.name(); }

 private:
  struct Entry {
    std::uint64_t key, frame;
    Sprite sprite;
    std::int64_t texels;
  };

  Sprite insert(std::uint64_t key, Sprite sprite);
  std::int64_t allocate(std::int64_t texels);
  /// Returns the free run that these texels are now part of.
  std::map<std::int64_t, std::int64_t>::iterator release(std::int64_t address, std::int64_t texels);
  void grow(std::int64_t texels);
  void upload(const Sprite& sprite, const std::uint8_t* pixels);

  Gl& gl_;
  Object texture_;
  int pages_ = 0, budget_pages_;
  std::uint64_t frame_ = 0;
  std::int64_t frame_texels_ = 0;
  /// The most recently used first.
  std::list<Entry> entries_;
  std::unordered_map<std::uint64_t, std::list<Entry>::iterator> index_;
  /// The free list: from an address to the length of the free run there.
  std::map<std::int64_t, std::int64_t> free_;
  std::vector<std::uint8_t> glyph_pixels_;
};

}  // namespace smalti::gl
