#include "atlas.hpp"

#include <xxhash.h>

namespace smalti::gl {
namespace {

/// Addresses have 31 bits.
constexpr int max_pages = 2047;
/// Even a glyph with no ink takes this much room, so that the budget also bounds the number of entries.
constexpr std::int64_t min_texels = 32;

}  // namespace

Atlas::Atlas(Gl& gl, std::uint64_t budget)
    : gl_(gl),
      texture_(make_texture(gl, GL_TEXTURE_2D_ARRAY)),
      budget_pages_(static_cast<int>(std::clamp<std::uint64_t>(
          budget / 4 / page_texels, 1, std::min(max_pages, gl.integer(GL_MAX_ARRAY_TEXTURE_LAYERS))))) {}

void Atlas::start_frame() {
  ++frame_;
  const bool was_needed = std::exchange(frame_texels_, 0) > budget_pages_ * page_texels / 2;
  if (pages_ <= budget_pages_ || was_needed) return;
  texture_ = make_texture(gl_, GL_TEXTURE_2D_ARRAY);
  pages_ = 0;
  entries_.clear();
  index_.clear();
  free_.clear();
}

Sprite Atlas::image(const smalti_bitmap& bitmap) {
  if (const Sprite* known = find(bitmap.key)) return *known;
  if (bitmap.pixels == nullptr)
    throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT, "a bitmap has neither pixels nor a texture");
  const Sprite sprite = reserve(bitmap.key, bitmap.width, bitmap.height);
  upload(sprite, bitmap.pixels);
  return sprite;
}

Sprite Atlas::reserve(std::uint64_t key, std::uint32_t width, std::uint32_t height) {
  return insert(key, {.bounds = {0, 0, static_cast<int>(width), static_cast<int>(height)}});
}

Sprite Atlas::glyph(const smalti_glyph_source& source, std::uint32_t id, const smalti_affine& to_pixels) {
  const std::array<std::uint64_t, 2> name{XXH3_64bits_withSeed(&to_pixels, sizeof to_pixels, source.key), id};
  const std::uint64_t key = XXH3_64bits(name.data(), sizeof name);
  if (const Sprite* known = find(key)) return *known;

  Sprite sprite{.has_color = false};
  sdk::read_glyph_bitmap(source, id, to_pixels, [&](const smalti_glyph_bitmap& bitmap) {
    if (sdk::is_empty(bitmap.bounds)) return;
    sprite = {.bounds = bitmap.bounds, .has_color = bitmap.channels == 4};
    glyph_pixels_.resize(4 * sdk::pixel_count(bitmap.bounds));
    std::uint8_t* next = glyph_pixels_.data();
    for (int y = 0; y < sdk::height(bitmap.bounds); ++y) {
      const std::uint8_t* row = bitmap.pixels + std::ptrdiff_t{y} * bitmap.stride;
      for (int i = 0; i < 4 * sdk::width(bitmap.bounds); ++i) *next++ = row[sprite.has_color ? i : i / 4];
    }
  });
  sprite = insert(key, sprite);
  if (!sdk::is_empty(sprite.bounds)) upload(sprite, glyph_pixels_.data());
  return sprite;
}

const Sprite* Atlas::find(std::uint64_t key) {
  const auto found = index_.find(key);
  if (found == index_.end()) return nullptr;
  Entry& entry = *found->second;
  if (std::exchange(entry.frame, frame_) != frame_) {
    frame_texels_ += entry.texels;
    entries_.splice(entries_.begin(), entries_, found->second);
  }
  return &entry.sprite;
}

Sprite Atlas::insert(std::uint64_t key, Sprite sprite) {
  const std::int64_t texels = std::max(sdk::pixel_count(sprite.bounds), min_texels);
  sprite.address = static_cast<std::int32_t>(allocate(texels));
  entries_.push_front({key, frame_, sprite, texels});
  index_.emplace(key, entries_.begin());
  frame_texels_ += texels;
  return sprite;
}

std::int64_t Atlas::allocate(std::int64_t texels) {
  const auto is_enough = [texels](const auto& run) { return run.second >= texels; };
  auto run = std::ranges::find_if(free_, is_enough);
  while (run == free_.end() || !is_enough(*run)) {
    if (pages_ >= budget_pages_ && !entries_.empty() && entries_.back().frame != frame_) {
      run = release(entries_.back().sprite.address, entries_.back().texels);
      index_.erase(entries_.back().key);
      entries_.pop_back();
    } else {
      grow(texels);
      run = std::prev(free_.end());
    }
  }
  const auto [address, length] = *run;
  free_.erase(run);
  if (length > texels) free_.emplace(address + texels, length - texels);
  return address;
}

std::map<std::int64_t, std::int64_t>::iterator Atlas::release(std::int64_t address, std::int64_t texels) {
  auto next = free_.lower_bound(address);
  if (next != free_.end() && next->first == address + texels) {
    texels += next->second;
    next = free_.erase(next);
  }
  if (next != free_.begin()) {
    if (const auto before = std::prev(next); before->first + before->second == address) {
      before->second += texels;
      return before;
    }
  }
  return free_.emplace_hint(next, address, texels);
}

void Atlas::grow(std::int64_t texels) {
  const int limit = std::min(max_pages, gl_.integer(GL_MAX_ARRAY_TEXTURE_LAYERS));
  if (pages_ == limit)
    throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "the frame's images are more than the driver can hold");
  const std::int64_t needed = pages_ + (texels + page_texels - 1) / page_texels;
  const int ample = pages_ < budget_pages_ ? std::min(2 * pages_, budget_pages_) : pages_ + pages_ / 4;
  const int pages = static_cast<int>(std::min<std::int64_t>(std::max<std::int64_t>(needed, ample), limit));

  Object larger = make_texture(gl_, GL_TEXTURE_2D_ARRAY);
  gl_.TexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, page_side, page_side, pages, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 nullptr);
  if (gl_.take_error() != GL_NO_ERROR)
    throw sdk::Failure(SMALTI_ERROR_INSUFFICIENT_MEMORY, "the driver has no memory for the frame's images");
  const Object reader(gl_, gl_.GenFramebuffers, gl_.DeleteFramebuffers);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, reader.name());
  for (int page = 0; page < pages_; ++page) {
    gl_.FramebufferTextureLayer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture(), 0, page);
    gl_.CopyTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, page, 0, 0, page_side, page_side);
  }
  texture_ = std::move(larger);
  release(pages_ * page_texels, (pages - pages_) * page_texels);
  pages_ = pages;
}

void Atlas::upload(const Sprite& sprite, const std::uint8_t* pixels) {
  ++gl_.counters.texture_uploads;
  gl_.bind(Unit::scratch, texture(), GL_TEXTURE_2D_ARRAY);
  for (std::int64_t address = sprite.address, end = address + sdk::pixel_count(sprite.bounds);
       address < end;) {
    const auto x = static_cast<int>(address % page_side),
               y = static_cast<int>(address / page_side % page_side);
    const auto left = static_cast<int>(std::min(end - address, page_texels));
    const int width = std::min(left, page_side - x);
    const int rows = width < page_side ? 1 : std::min(left / page_side, page_side - y);
    gl_.TexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, x, y, static_cast<int>(address / page_texels), width, rows, 1,
                      GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    address += width * rows;
    pixels += 4 * width * rows;
  }
}

}  // namespace smalti::gl
