#pragma once

#include <smalti/files.hpp>
#include <smalti/font.hpp>
#include <smalti/paragraph.hpp>
#include <smalti/text_style.hpp>

#include <chrono>
#include <string_view>

namespace smalti {

namespace detail {
class FontLibrary;
struct FontScope;
}  // namespace detail

struct FontOptions {
  /// The ids of the font-loader plugins to ask, in order. None is loaded until a font is needed.
  std::vector<std::string> loaders = {"path"};
  /// Searched before the system's fonts, or by the "headless" loader instead of them.
  std::vector<std::filesystem::path> folders;
};

struct FontFileOptions {
  /// What errors call the file.
  std::string name = "font";
  /// Replaces the family's own name, unless it is empty.
  std::string family;
};

/// Styles that are imitated, by thickening and shearing the outlines.
struct FontSynthesis {
  bool bold = false;
  /// Positive to lean to the right.
  double italic_degrees = 0;
};

struct FaceOptions {
  /// What errors call the file.
  std::string name = "font";
  /// Of the face in a collection.
  std::uint32_t index = 0;
  /// Of a variable font, counted from 1; zero for none.
  std::uint32_t named_instance = 0;
  std::vector<FontSetting> variations;
  FontSynthesis synthesis;
};

struct LayoutOptions {
  /// Lines are broken and aligned to it. Without it, the paragraph is as wide as its longest line.
  std::optional<double> width;
  /// As CSS's `width: auto` on a placed box: no wider than the text needs, and no narrower than a word.
  bool shrink_to_fit = false;
  /// Device pixels to a logical one. Ascents and descents are rounded to them.
  double device_scale = 1;

  friend bool operator==(const LayoutOptions&, const LayoutOptions&) = default;
};

struct FontStats {
  /// Those in the engine's pool.
  std::vector<Font> open_fonts;
  /// About how much `evict_unused` could free of their tables and outlines, and of shaped text.
  std::uint64_t cached_bytes = 0;
  /// How often so far a font stack was resolved, and a run was shaped rather than found in the cache.
  std::uint64_t resolutions = 0, runs_shaped = 0;
};

/// Finds fonts and lays out text. All of an engine's contexts share one pool of faces. Copies are cheap
/// handles to the same context, and any thread may use one.
class SMALTI_API FontContext {
 public:
  Result<Paragraph> layout(const Text& text, const LayoutOptions& options = {}) const;
  Result<Paragraph> layout(std::string_view text, TextStyle style = {},
                           const LayoutOptions& options = {}) const;

  /// Copies a font file. Its families come before those of the loaders. Gives their names.
  Result<std::vector<std::string>> add(ByteView file, const FontFileOptions& options = {}) const;
  /// A context that sees these fonts, and keeps to itself those that are added to it.
  FontContext scoped() const;

  /// Resolves and opens, ahead of time, the fonts that these characters need in this style.
  Result<> preload(std::string_view characters, const TextStyle& style = {}) const;
  /// The first font that the style names and that is there, for an app that shapes for itself. It is made
  /// bold or italic if the style needs that, or else if `synthesis` asks.
  Result<Font> find(const TextStyle& style, const FontSynthesis& synthesis = {}) const;
  /// One face of a file, which is copied and is not added to the context.
  Result<Font> open(ByteView file, const FaceOptions& options = {}) const;

  /// Throughout the engine, drops the tables and outlines of fonts that no text was laid out with for this
  /// long, and closes those that nothing holds. They come back when they are needed.
  void evict_unused(std::chrono::milliseconds age) const;
  FontStats stats() const;

  /// For the host's own use.
  detail::FontScope& scope() const { return *scope_; }

 private:
  friend class Engine;
  FontContext(std::shared_ptr<detail::FontLibrary> library, std::shared_ptr<detail::FontScope> scope)
      : library_(std::move(library)), scope_(std::move(scope)) {}

  std::shared_ptr<detail::FontLibrary> library_;
  std::shared_ptr<detail::FontScope> scope_;
};

}  // namespace smalti
