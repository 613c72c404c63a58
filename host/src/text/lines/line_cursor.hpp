#pragma once

#include "text/lines/line_box.hpp"
#include "text/lines/line_breaker.hpp"

namespace smalti::detail {

/// A broken line with its place. Lengths are in logical pixels.
struct FittedLine {
  BrokenLine range;
  LineSpace space;
  double left = 0, top = 0, height = 0;
  /// From its top.
  double baseline = 0;
  bool right_to_left = false, phantom = false;
  /// It is the last line that `line-clamp` keeps, and later ones are dropped.
  bool clamped = false;
};

/// Steps through a paragraph's lines. It applies what depends on a line's place among the others: the indent,
/// balancing and clamping.
class LineCursor {
 public:
  explicit LineCursor(const LineContext& context) : context_(context) {}

  const LineContext& context() const { return context_; }
  bool done() const { return clamped_ || position_ == context_.text.end(); }
  /// The next line, in this room.
  FittedLine fit(double left, double width);
  void advance(const FittedLine& line);

 private:
  LineContext context_;
  LineBoxAligner aligner_;
  TextPosition position_;
  std::uint32_t count_ = 0;
  bool clamped_ = false;
  /// What balancing takes off the width of each line until the next forced break.
  std::optional<double> balance_inset_;
};

/// The indent of a line that begins here.
double indent_at(const LineContext& context, TextPosition begin);

double min_content_width(const ShapedContent& text, AtomicSizes sizes);
double max_content_width(const ShapedContent& text, AtomicSizes sizes);
/// Rounds up to 1/64 of a device pixel, as browsers do.
double round_up_width(double width, double device_scale);

}  // namespace smalti::detail
