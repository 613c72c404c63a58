#pragma once

#include "common/bytes.hpp"

#include <set>

namespace smalti::codecs {

/// What an SVG shares with the SVGs that it embeds.
struct SvgSurvey {
  const smalti_host& host;
  /// What librsvg would leave out or draw wrongly without a word, each as a phrase.
  std::set<std::string> losses;
  uint64_t embedded_pixels = 0;
  bool has_text = false;
  int depth = 0;
};

struct PreparedSvg {
  /// For librsvg.
  std::string markup;
  /// The root's width and height in pixels, or 0 for one that is absent or a percentage.
  double width = 0, height = 0;
};

/// Whether the file is markup that has an `svg` element near its start.
bool looks_like_svg(Bytes file);

/// Reads the file before librsvg does: to check embedded images against the limits, to turn them into formats
/// that librsvg reads, and to find what it does not support.
PreparedSvg prepare_svg(Bytes file, SvgSurvey& survey);

/// Whether markup of this size needs libxml2's own limits lifted. They refuse a value over 10 MB, such as an
/// embedded photograph, but they also stop entity bombs early, so they stay on for smaller files.
inline bool is_huge_markup(size_t size) {
  return size > 9'000'000;
}

}  // namespace smalti::codecs
