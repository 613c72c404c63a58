// Drives a font loader and its fonts as the host does, and holds each call to its contract.
#pragma once

#include <smalti/sdk/font_loader.h>

#include <memory>

#include "common_checks.hpp"

namespace smalti::kit {

struct ListedFace {
  uint64_t id;
  std::string family;
};

struct Listing {
  Answer answer;
  std::vector<ListedFace> faces;
};

using OpenFont = std::shared_ptr<const smalti_font>;

class Loader {
 public:
  Loader(Subject& subject, const TestHost& host);

  Listing add(const std::string& name, ByteView file);
  std::vector<ListedFace> find_family(const std::string& family);
  std::vector<ListedFace> find_fallback(uint32_t character);
  /// Null if it fails.
  OpenFont open(uint64_t face, Answer& answer, smalti_font_options options = {});
  OpenFont must_open(uint64_t face, const smalti_font_options& options = {});

  /// Offers it the author's fonts and a mock one, and returns a few of the faces that it then has. Skips the
  /// check if there are none.
  std::vector<ListedFace> some_faces();

 private:
  Subject& subject_;
  const smalti_font_loader& table_;
  const TestHost& host_;
  std::shared_ptr<void> instance_;
};

/// The author's fonts, and a mock one.
std::vector<Sample> font_samples(const Subject& subject);

/// Shapes some text, and measures, outlines and rasterises its glyphs. Returns all that the font gave.
std::string use_font(const smalti_font& font, const TestHost& host);

}  // namespace smalti::kit
