// How a renderer names the GL textures that it holds for a document.
#pragma once

#include <smalti/image_ref.hpp>

#include <compare>

namespace smalti {

/// The same from frame to frame, for as long as the pipeline keeps its scene.
struct ExternalImageId {
  enum class Kind {
    /// The texture that a node's callback gave. Each new one takes the place of the last.
    node,
    /// A texture that a list or a key names. `value` is its ImageRef's content hash.
    content
  };

  Kind kind = Kind::content;
  std::uint64_t value = 0;

  /// `dom` is a hash of the pipeline's id, and `node` the place of a primitive or a group in its scene.
  static constexpr ExternalImageId of_node(std::uint32_t dom, std::uint32_t node) {
    return {Kind::node, std::uint64_t{dom} << 32 | node};
  }
  friend constexpr auto operator<=>(ExternalImageId, ExternalImageId) = default;
};

struct StoredTexture {
  ExternalImageId id;
  ImageRef image;
  /// The last of the renderer's frames of this document that showed it.
  std::uint64_t epoch = 0;
};

}  // namespace smalti
