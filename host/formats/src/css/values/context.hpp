// What a CSS value may refer to.
#pragma once

#include <smalti/font_context.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/limits.hpp>

#include <functional>
#include <map>

#include "css/syntax/tokenizer.hpp"

namespace smalti::formats {

struct Style;

/// An @property rule.
struct RegisteredProperty {
  std::optional<std::string_view> initial;
  bool inherits = true;
};

/// The part that is the same for a whole document.
struct Environment {
  /// Null for none.
  const Limits* limits = nullptr;
  /// `base` is the place of the style sheet, or empty for that of the document. It may throw a ReadError, or
  /// return nothing to paint no image.
  std::function<std::optional<ImageRef>(const std::string& url, std::string_view base)> load_image;
  /// For `ex`, `ch` and `lh`. Without it, they take the fallbacks that CSS gives.
  std::optional<FontContext> fonts;
  /// For `rem`.
  Shared<TextStyle> root_font;
  Size viewport;
  double device_scale = 1;
  /// The user's `prefers-color-scheme`.
  bool prefers_dark = false;
  std::map<std::string, RegisteredProperty, std::less<>> registered;

  /// Set when a value depends on `viewport`.
  bool viewport_is_used = false;
  /// A running total of the bytes that var() has stood for, which is held to the limit on a scene's size.
  std::uint64_t substituted_bytes = 0;
};

struct ValueContext {
  Environment* environment = nullptr;
  Dialect dialect = Dialect::scene;
  /// Whether the element's colour scheme is dark.
  bool dark = false;
  Color current_color = black;
  /// For `em` and the other font-relative units. Null for the initial font.
  const TextStyle* font = nullptr;
  const Style* parent = nullptr;
  /// For the container query units. Null for the viewport.
  const Size* container = nullptr;
  /// What relative URLs are resolved against.
  std::string_view base;

  double em() const { return font ? font->size : 16; }
  const Limits* limits() const { return environment ? environment->limits : nullptr; }
};

}  // namespace smalti::formats
