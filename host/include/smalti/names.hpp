// The ids by which an app refers to what it changes later. They are strings, so that errors can show them.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <utility>

namespace smalti {

/// A strongly typed string id. The empty string means none.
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

/// Identifies a display list within a document. The empty id is the root pipeline by default.
using PipelineId = Name<struct PipelineKind>;
/// Identifies a scroll frame within its pipeline.
using ScrollId = Name<struct ScrollKind>;
/// Identifies a dynamic property within its document: a transform, an opacity or a colour that can change
/// without a new display list.
using PropertyKey = Name<struct PropertyKind>;
/// Identifies an image that a transaction added to the document.
using ImageKey = Name<struct ImageKind>;
/// Identify a font that a transaction added to the document, and that font at one size.
using FontKey = Name<struct FontKind>;
using FontInstanceKey = Name<struct FontInstanceKind>;

/// A value with an optional key, through which a transaction can override it.
template <class T>
struct Bindable {
  T value{};
  PropertyKey key;

  Bindable() = default;
  Bindable(T initial, PropertyKey bound_to = {}) : value(std::move(initial)), key(std::move(bound_to)) {}
};

/// Identifies a hit area. The high byte of `kind` is one of the namespaces below, and the low byte identifies
/// a part within it.
struct HitTag {
  std::uint64_t id = 0;
  std::uint16_t kind = node;

  static constexpr std::uint16_t node = 0x0100;
  static constexpr std::uint16_t scrollbar_part = 0x0200;
  static constexpr std::uint16_t scroll_container = 0x0500;

  friend constexpr bool operator==(HitTag, HitTag) = default;
};

}  // namespace smalti
