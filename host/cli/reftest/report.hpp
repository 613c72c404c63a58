#pragma once

#include <smalti/engine.hpp>

namespace smalti::cli {

/// One HTML page about the reftests that failed. It holds its pictures, so it can be moved or attached.
class ReftestReport {
 public:
  explicit ReftestReport(const Engine& engine) : images_(engine.images()) {}

  void add_failure(std::string_view title, std::string_view reason);
  /// Belongs to the last failure.
  Result<> add_picture(std::string_view caption, const RawImage& picture);

  std::string page(std::string_view title, std::string_view summary) const;

 private:
  Images images_;
  std::string body_;
};

}  // namespace smalti::cli
