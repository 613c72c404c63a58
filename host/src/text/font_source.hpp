#pragma once

#include <smalti/sdk/font_loader.h>
#include <smalti/font_context.hpp>

#include <unordered_map>

#include "text/font_instance.hpp"

namespace smalti::detail {

struct Runtime;

class FontSource;

/// A face that a source has listed.
struct Face {
  FontSource* source;
  std::string family;
  /// Its `family` pointer dangles: use the member above.
  smalti_face descriptor;
  bool has_weight_axis = descriptor.least_weight < descriptor.most_weight;
  bool has_width_axis = descriptor.least_stretch < descriptor.most_stretch;
  /// What its file was added with. Null for a face that a loader found by itself.
  std::shared_ptr<const FontFileOptions> options;

  /// Whether its `unicode-range` allows the character.
  bool allows(char32_t character) const;
};

/// How to open a face.
struct FaceSettings {
  std::vector<smalti_font_setting> variations;
  FontSynthesis synthesis;
  std::uint32_t named_instance = 0;
};

/// An instance of a font-loader plugin, with its open fonts. Not thread-safe. Its functions throw as
/// "text/failing.hpp" describes.
class FontSource {
 public:
  FontSource(Runtime& runtime, std::string id, std::span<const std::filesystem::path> folders);
  FontSource(const FontSource&) = delete;
  FontSource& operator=(const FontSource&) = delete;
  ~FontSource() { table_->destroy(loader_); }

  const std::string& id() const { return id_; }
  bool has_files() const { return has_files_; }
  Result<std::vector<Face>> add(ByteView file, const FontFileOptions& options);
  std::vector<Face> find_family(const std::string& family);
  std::vector<Face> find_fallback(char32_t character, const std::string& language, bool color);

  /// Returns the pooled font if it is already open.
  FontPointer open(std::uint64_t face, const FaceSettings& settings);
  /// Trims the fonts last used before `before`, and closes those that are otherwise unreferenced. Returns
  /// whether any font was that old.
  bool evict(FontInstance::Clock::time_point before);
  void add_to(FontStats& stats) const;

 private:
  template <class Call>
  Result<std::vector<Face>> list(const Call& call);

  std::string id_;
  const smalti_font_loader* table_;
  void* loader_ = nullptr;
  std::unordered_map<std::uint64_t, FontPointer> open_fonts_;
  /// By id, with their descriptors applied.
  std::unordered_map<std::uint64_t, Face> added_faces_;
  std::size_t size_after_prune_ = 0;
  bool has_files_ = false;
};

}  // namespace smalti::detail
