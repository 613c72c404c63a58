#pragma once

#include "text/font_library.hpp"

namespace smalti::detail {

/// Font selection and fallback for one stack. The library's mutex must be locked. Each result depends only on
/// its arguments, so rendering does not depend on what was laid out earlier.
class FontFinder {
 public:
  FontFinder(FontScope& scope, const TextStyle& style, std::string_view han_language,
             const FontSynthesis& extra = {});

  const FontPointer& primary();
  /// Null if no font covers it.
  FontPointer font_for(std::u16string_view cluster);

 private:
  /// The parts of the style's best face in the family. Empty if no source has that family.
  const std::vector<Face>& family(const std::string& name);
  /// Opens the part on first use.
  const FontPointer& font_of(const Face& part);
  /// Warns of the stack's families only if none is found, since a stack is there to list some that may be
  /// missing.
  void report_missing(std::span<const std::string> names, LogLevel level);
  FontPointer find_primary();
  FontPointer open(std::span<const Face> faces) const;
  /// The first font that `accepts` allows, among the stack's families and then the fallbacks for `character`.
  template <class Test>
  FontPointer search(char32_t character, bool color, const Test& accepts);
  template <class Test>
  FontPointer search_fallbacks(char32_t character, bool color, const Test& accepts);
  /// The added fonts come first. Null past the last.
  FontSource* source(std::size_t index) const;

  FontLibrary& library_;
  const TextStyle& style_;
  std::string_view han_language_;
  FontSynthesis extra_;
  std::vector<std::string> families_;
  /// From the innermost scope outwards.
  std::vector<FontSource*> added_;
  std::map<std::string, std::vector<Face>> faces_;
  std::map<const Face*, FontPointer> fonts_;
  FontPointer primary_;
  /// The fallbacks, by the queried source and the family's name.
  std::map<std::pair<FontSource*, std::string>, FontPointer> found_;
};

}  // namespace smalti::detail
