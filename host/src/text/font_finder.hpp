#pragma once

#include "text/font_library.hpp"

namespace smalti::detail {

/// Finds the fonts of one stack, while the library's mutex is locked. Each answer depends only on its
/// question, so a picture does not depend on what was laid out before it.
class FontFinder {
 public:
  FontFinder(FontScope& scope, const TextStyle& style, std::string_view han_language,
             const FontSynthesis& extra = {});

  FontPointer primary();
  /// Null if no font has it.
  FontPointer font_for(std::u16string_view cluster);

 private:
  /// The style's best face in the family, or null if no source has that family.
  const FontPointer& family(const std::string& name);
  FontPointer open(std::span<const Face> faces) const;
  /// The first that `suits`, among the stack's families and then among the fallbacks for `character`.
  template <class Test>
  FontPointer search(char32_t character, bool color, const Test& suits);
  template <class Test>
  FontPointer search_fallbacks(char32_t character, bool color, const Test& suits);
  /// The added fonts come first. Null past the last.
  FontSource* source(std::size_t index) const;

  FontLibrary& library_;
  const TextStyle& style_;
  std::string_view han_language_;
  FontSynthesis extra_;
  std::vector<std::string> families_;
  /// From the innermost scope outwards.
  std::vector<FontSource*> added_;
  /// By the source that they were asked of (null for all) and their family.
  std::map<std::pair<FontSource*, std::string>, FontPointer> found_;
};

}  // namespace smalti::detail
