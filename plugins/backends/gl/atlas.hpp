// Images and glyphs, in one array texture that is addressed like memory: a bitmap is a run of texels, row
// after row. So its shape does not matter, one that is wider than any texture needs no cutting up, and any
// mix of images fits in one draw call.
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
  /// A glyph's are counted from its origin, and are empty if it has no ink.
  Rect bounds{};
  /// False for a glyph's coverage, which is stored as white.
  bool has_color = true;
};

class Atlas {
 public:
  /// As in shaders/paints.glsl and shaders/import.glsl.
  static constexpr int page_side = 1024;
  static constexpr std::int64_t page_texels = std::int64_t{page_side} * page_side;

  /// It outgrows `budget`, in bytes, only while a single frame needs more.
  Atlas(Gl& gl, std::uint64_t budget);

  /// The sprites that a frame asks for stay in place until the next one starts.
  void start_frame();
  Sprite image(const smalti_bitmap& bitmap);
  Sprite glyph(const smalti_glyph_source& source, std::uint32_t id, const smalti_affine& to_pixels);

  const Sprite* find(std::uint64_t key);
  /// Room for an image that is not there yet, which the caller must fill.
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
  /// From an address to the number of texels that are free there.
  std::map<std::int64_t, std::int64_t> free_;
  std::vector<std::uint8_t> glyph_pixels_;
};

}  // namespace smalti::gl
