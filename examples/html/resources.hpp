#pragma once

#include <smalti/image_cache.hpp>

#include <set>

namespace html {

/// Loads a page's linked resources. One that cannot be read is logged once and skipped.
class Resources {
 public:
  /// Relative URLs start at `folder`.
  Resources(const smalti::Engine& engine, const std::filesystem::path& folder)
      : engine_(engine), folder_(folder), images_(engine, folder) {}

  /// From a page's <base>.
  void set_base(std::string url) { base_ = std::move(url); }
  /// `from` is the URL of the style sheet that names it, and is null or empty for the page itself.
  std::string resolve(const std::string& url, const char* from) const;

  smalti::ImageRef image(const std::string& url);
  std::string text(const std::string& url);

 private:
  void warn(const std::string& url, const smalti::Error& error);

  smalti::Engine engine_;
  std::filesystem::path folder_;
  std::string base_;
  smalti::ImageCache images_;
  std::set<std::string> failed_;
};

/// A page as UTF-8, from the character set that it declares.
smalti::Result<std::string> decode_page(const smalti::Bytes& file);

}  // namespace html
