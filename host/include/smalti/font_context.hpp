#pragma once

#include <smalti/files.hpp>
#include <smalti/font.hpp>
#include <smalti/paragraph.hpp>
#include <smalti/shaped_text.hpp>
#include <smalti/text_style.hpp>

#include <chrono>
#include <string_view>

namespace smalti {

namespace detail {
class FontLibrary;
struct FontScope;
}  // namespace detail

struct FontOptions {
  /// The ids of the font-loader plugins to query, in order. Each is loaded on first use.
  std::vector<std::string> loaders = {"path"};
  /// Searched before the system's fonts, or by the "headless" loader instead of them.
  std::vector<std::filesystem::path> folders;
};

struct FontFileOptions {
  /// The file's name in error messages.
  std::string name = "font";
  /// If not empty, overrides the family name in the file.
  std::string family;
  /// The descriptors of CSS's @font-face, which override what the file says. Each pair is an inclusive range.
  std::optional<std::pair<float, float>> weight, stretch;
  std::optional<bool> italic;
  /// If not empty, the file is used only for these characters.
  std::vector<std::pair<char32_t, char32_t>> unicode_ranges;
};

/// Synthetic bold and oblique, made by emboldening and shearing the outlines.
struct FontSynthesis {
  bool bold = false;
  /// The slant. Positive leans to the right.
  double italic_degrees = 0;
};

struct FaceOptions {
  /// The file's name in error messages.
  std::string name = "font";
  /// The face's index in a font collection.
  std::uint32_t index = 0;
  /// A named instance of a variable font, counted from 1. 0 means none.
  std::uint32_t named_instance = 0;
  std::vector<FontSetting> variations;
  FontSynthesis synthesis;
};

struct LayoutOptions {
  /// The width to which lines are wrapped and aligned. If unset, the paragraph takes its max-content width.
  std::optional<double> width;
  /// CSS's shrink-to-fit: the paragraph's width is max(min-content, min(`width`, max-content)).
  bool shrink_to_fit = false;
  /// Device pixels per logical pixel. Ascents and descents are rounded to device pixels.
  double device_scale = 1;

  friend bool operator==(const LayoutOptions&, const LayoutOptions&) = default;
};

struct FontStats {
  /// The fonts that are open in the engine's pool.
  std::vector<Font> open_fonts;
  /// An estimate of the bytes that `evict_unused` could free: font tables, outlines and shaped runs.
  std::uint64_t cached_bytes = 0;
  /// Running totals of font stack resolutions, and of shaping calls that missed the cache.
  std::uint64_t resolutions = 0, runs_shaped = 0;
};

/// Resolves fonts and lays out text. All contexts of an engine share one pool of faces. A copy is a cheap
/// handle to the same context. [thread-safe]
class SMALTI_API FontContext {
 public:
  Result<Paragraph> layout(const Text& text, const LayoutOptions& options = {}) const;
  Result<Paragraph> layout(std::string_view text, TextStyle style = {},
                           const LayoutOptions& options = {}) const;
  /// Does the part of `layout` that does not depend on the width. `device_scale` is as in LayoutOptions.
  Result<ShapedText> shape(const Text& text, double device_scale = 1) const;

  /// Adds a copy of a font file, and returns its family names. Added families take precedence over the
  /// loaders'.
  Result<std::vector<std::string>> add(ByteView file, const FontFileOptions& options = {}) const;
  /// A child context. It sees this context's fonts, but fonts added to it are not visible here.
  FontContext scoped() const;

  /// Resolves and opens, ahead of time, the fonts that these characters need in this style.
  Result<> preload(std::string_view characters, const TextStyle& style = {}) const;
  /// The style's primary font, for an app that does its own shaping. Synthetic bold or italic is applied if
  /// the style needs it or `synthesis` requests it.
  Result<Font> find(const TextStyle& style, const FontSynthesis& synthesis = {}) const;
  /// Opens one face from a copy of a font file, without adding it to the context.
  Result<Font> open(ByteView file, const FaceOptions& options = {}) const;

  /// Frees the cached tables and outlines of every font in the engine that has not been used in layout for
  /// `age`, and closes those that are no longer referenced. They are reloaded on demand.
  void evict_unused(std::chrono::milliseconds age) const;
  FontStats stats() const;

  /// Internal: not part of the API.
  detail::FontScope& scope() const { return *scope_; }

 private:
  friend class Engine;
  FontContext(std::shared_ptr<detail::FontLibrary> library, std::shared_ptr<detail::FontScope> scope)
      : library_(std::move(library)), scope_(std::move(scope)) {}

  std::shared_ptr<detail::FontLibrary> library_;
  std::shared_ptr<detail::FontScope> scope_;
};

}  // namespace smalti
