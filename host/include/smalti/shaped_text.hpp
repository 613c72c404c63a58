// Text for a layout engine: shaped once, and then measured and broken into lines at any number of widths.
#pragma once

#include <smalti/inline_box.hpp>
#include <smalti/paragraph.hpp>
#include <smalti/result.hpp>

namespace smalti {

namespace detail {
class FontLibrary;
class LineSequence;
struct ShapedContent;
}  // namespace detail

/// One for each atomic span and each anchor, in their order, in place of `InlineBox::atomic`. Spans past its
/// end keep their own. An anchor's width counts only in the min-content and max-content widths, as a float's.
using AtomicSizes = std::span<const AtomicSize>;

struct TextMeasure {
  /// The widest line, with its indent, and the height of all lines.
  Size size;
  /// From the top. Zero if there are no lines.
  double first_baseline = 0, last_baseline = 0;
  std::uint32_t line_count = 0;
};

/// Made by `FontContext::shape`. Immutable; copies share their data. A width that is negative or not a number
/// counts as zero. [thread-safe]
class SMALTI_API ShapedText {
 public:
  ShapedText(std::shared_ptr<detail::FontLibrary> library,
             std::shared_ptr<const detail::ShapedContent> content)
      : library_(std::move(library)), content_(std::move(content)) {}

  /// The width if lines break wherever they may, and if they break only where they must.
  double min_content_width(AtomicSizes sizes = {}) const;
  double max_content_width(AtomicSizes sizes = {}) const;
  /// What `layout` would give, without making a paragraph. The width may be infinite.
  TextMeasure measure(double width, AtomicSizes sizes = {}) const;
  /// Glyph runs are made when the paragraph is first painted, so this costs little more than `measure`.
  Result<Paragraph> layout(double width, AtomicSizes sizes = {}) const;

 private:
  friend class LineBreaker;

  std::shared_ptr<detail::FontLibrary> library_;
  std::shared_ptr<const detail::ShapedContent> content_;
};

/// A line that has been broken but not yet placed.
struct LineFit {
  struct Anchor {
    std::uint32_t span = 0;
    /// The width of what comes before it on the line, without the spaces at the end of that.
    double advance = 0;
  };

  /// With the indent. It exceeds the width that was offered if nothing shorter can be broken off.
  double width = 0;
  /// Zero for a last line that holds only anchors and empty spans.
  double height = 0;
  /// From the line's top.
  double baseline = 0;
  /// In logical order.
  std::vector<Anchor> anchors;
  /// The `line_break` span that ends the line, if one does.
  std::optional<std::uint32_t> line_break;
};

/// Makes a paragraph line by line, each with its own place and width, so that text can flow round floats:
/// until it is `done`, call `fit` once or more, and then `place`.
class SMALTI_API LineBreaker {
 public:
  /// `width` is the paragraph's. It copies `sizes`.
  LineBreaker(const ShapedText& text, double width, AtomicSizes sizes = {});
  LineBreaker(LineBreaker&&) noexcept;
  LineBreaker& operator=(LineBreaker&&) noexcept;
  ~LineBreaker();

  bool done() const;
  /// Breaks the next line to fit from `left` to `left + width`. The result is valid until the next call.
  /// Throws std::logic_error if it is `done`.
  const LineFit& fit(double left, double width);
  /// Keeps the line that was last fitted. `top` is no less than that of the line before. Throws
  /// std::logic_error if none was fitted.
  void place(double top);
  /// The lines that were placed. The paragraph's height is the bottom of the last.
  Result<Paragraph> finish() const;

 private:
  std::shared_ptr<detail::FontLibrary> library_;
  std::unique_ptr<detail::LineSequence> lines_;
};

}  // namespace smalti
