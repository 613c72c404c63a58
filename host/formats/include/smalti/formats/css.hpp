// CSS text as the typed values that boxes and paragraphs take.
#pragma once

#include <smalti/box.hpp>
#include <smalti/engine.hpp>
#include <smalti/layout/element.hpp>

#include <filesystem>
#include <memory>
#include <string_view>
#include <vector>

namespace smalti {

struct CssOptions {
  /// What `vw` and `vh` are of.
  Size viewport;
  /// Relative URLs are resolved against it.
  std::filesystem::path folder;
  /// For `ex`, `ch` and `lh`. If unset, the engine's.
  std::optional<FontContext> fonts;
  /// What `color-scheme: light dark` chooses.
  bool prefers_dark = false;
};

/// An element's computed style. It reads values as a scene file does: a bare number is pixels, and whatever
/// is unknown or invalid is an error. It is immutable, and a copy is cheap. [thread-safe]
class SMALTI_API CssStyle {
 public:
  /// `declarations` is what a `style` attribute holds, such as "color: teal; padding: 1em".
  static Result<CssStyle> parse(const Engine& engine, std::string_view declarations,
                                const CssOptions& options = {});
  /// The style of a child, which inherits from this one.
  Result<CssStyle> child(std::string_view declarations) const;

  /// It has no rectangle and no content.
  Box box() const;
  /// For a LayoutTree. It is a block unless `display` says otherwise.
  Element element() const;
  /// Text in this style, for a box's content or a FontContext.
  Text text(std::string characters) const;
  Shared<TextStyle> text_style() const;
  Picture picture(ImageRef image) const;
  /// `viewport` is what a percentage in a stroke is of.
  Drawing drawing(Path path, Size viewport = {}) const;

 private:
  struct Data;
  explicit CssStyle(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// Any CSS colour. `currentcolor` is black.
SMALTI_API Result<Color> parse_color(std::string_view text);

struct CssProperty {
  std::string_view name;
  /// Empty unless it is a longhand.
  std::string_view initial;
  bool inherits = false;
};

/// Every property that is supported. Each may also have the prefix -webkit-.
SMALTI_API std::vector<CssProperty> css_properties();

}  // namespace smalti
