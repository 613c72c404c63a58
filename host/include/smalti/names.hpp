// What an app calls the things that it changes later. They are strings so that errors can name them.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <utility>

namespace smalti {

/// A name of one kind, which cannot be passed for another. The empty name stands for none.
template <class Kind>
class Name {
 public:
  Name() = default;
  Name(std::string text) : text_(std::move(text)) {}
  Name(const char* text) : text_(text) {}

  const std::string& text() const { return text_; }
  bool empty() const { return text_.empty(); }
  friend auto operator<=>(const Name&, const Name&) = default;

 private:
  std::string text_;
};

/// A display list's slot in a document. The empty name is the root pipeline unless another is chosen.
using PipelineId = Name<struct PipelineKind>;
/// A scroll frame, within its pipeline.
using ScrollId = Name<struct ScrollKind>;
/// A transform, an opacity or a colour that can change without a new display list, within its document.
using PropertyKey = Name<struct PropertyKind>;
/// An image that a transaction added to the document.
using ImageKey = Name<struct ImageKind>;
/// A font that a transaction added to the document, and such a font at one size.
using FontKey = Name<struct FontKind>;
using FontInstanceKey = Name<struct FontInstanceKind>;

/// A value that a transaction can replace, if it has a key.
template <class T>
struct Bindable {
  T value{};
  PropertyKey key;

  Bindable() = default;
  Bindable(T initial, PropertyKey bound_to = {}) : value(std::move(initial)), key(std::move(bound_to)) {}
};

/// What a hit test reports about an area. The high byte of `kind` is one of the namespaces below, and the
/// low byte is free for a part.
struct HitTag {
  std::uint64_t id = 0;
  std::uint16_t kind = node;

  static constexpr std::uint16_t node = 0x0100;
  static constexpr std::uint16_t scrollbar_part = 0x0200;
  static constexpr std::uint16_t scroll_container = 0x0500;

  friend constexpr bool operator==(HitTag, HitTag) = default;
};

}  // namespace smalti
