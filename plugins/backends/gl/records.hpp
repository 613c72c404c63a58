// The data texture: the parameters of shapes, paints and filters, as texels of four 32-bit numbers.
#pragma once

#include <bit>
#include <span>
#include <vector>

#include "context/gl.hpp"

namespace smalti::gl {

class Records {
 public:
  explicit Records(const Gl& gl) : gl_(gl), texture_(make_texture(gl)) {}

  /// The address of the next texel.
  std::int32_t end() const { return static_cast<std::int32_t>(words_.size() / 4); }

  /// Appends floats and 32-bit integers, pads them to a whole texel, and returns the address of the first.
  template <class... Numbers>
  std::int32_t add(Numbers... numbers) {
    const std::int32_t address = end();
    words_.insert(words_.end(), {std::bit_cast<std::int32_t>(numbers)...});
    pad_to(4);
    return address;
  }

  void add_floats(std::span<const float> values) {
    for (const float value : values) words_.push_back(std::bit_cast<std::int32_t>(value));
    pad_to(4);
  }

  /// Uploads and binds the texture, and clears the records.
  void upload() {
    pad_to(4 * row_length);
    const int rows = end() / row_length;
    if (rows > gl_.texture_limit)
      throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED,
                         "an item has more stops and clips than a texture holds");
    gl_.bind(Unit::records, texture_.name());
    gl_.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32I, row_length, rows, 0, GL_RGBA_INTEGER, GL_INT, words_.data());
    clear();
  }

  void clear() { words_.clear(); }

 private:
  /// As in shaders/common.glsl.
  static constexpr int row_length = 1024;

  void pad_to(std::size_t multiple) { words_.resize((words_.size() + multiple - 1) / multiple * multiple); }

  const Gl& gl_;
  Object texture_;
  std::vector<std::int32_t> words_;
};

}  // namespace smalti::gl
