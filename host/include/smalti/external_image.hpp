// Identifies the GL textures that a renderer holds for a document.
#pragma once

#include <smalti/image_ref.hpp>

#include <compare>

namespace smalti {

/// The same in each frame that shows the image, also when the pipeline gets a new scene.
struct ExternalImageId {
  enum class Kind {
    /// The texture returned by a node's image callback. Each new texture replaces the previous one.
    node,
    /// A texture referenced by a display list or an image key. `value` is its ImageRef's content hash.
    content
  };

  Kind kind = Kind::content;
  std::uint64_t value = 0;

  /// `dom` is a hash of the pipeline's id, and `node` the index of a primitive or a group in the scene that
  /// first showed it, or the next number that was free.
  static constexpr ExternalImageId of_node(std::uint32_t dom, std::uint32_t node) {
    return {Kind::node, std::uint64_t{dom} << 32 | node};
  }
  friend constexpr auto operator<=>(ExternalImageId, ExternalImageId) = default;
};

struct StoredTexture {
  ExternalImageId id;
  ImageRef image;
  /// The number of the last frame that used it, counted for each renderer and document.
  std::uint64_t epoch = 0;
};

}  // namespace smalti
