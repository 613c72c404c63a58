#include "text/hyphenator.hpp"

#include <hyphen.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "base/ascii.hpp"
#include "base/os/paths.hpp"
#include "base/os/shared_library.hpp"

namespace smalti::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* library_name = "libhyphen.so.0";
constexpr const char* dictionary_folder = "/usr/share/hyphen";
constexpr std::size_t min_word_length = 5, max_word_length = 100, min_part_length = 2;

/// For "de-CH": hyph_de_CH.dic, or else hyph_de.dic, hyph_de_DE.dic, or that of any other region.
fs::path dictionary_for(std::string_view tag) {
  const std::string language = ascii_lower(tag.substr(0, tag.find_first_of("-_")));
  const std::string prefix = "hyph_" + language, region = ascii_upper(tag.substr(tag.find_last_of("-_") + 1));
  const std::string preferred[] = {prefix + '_' + region, prefix, prefix + '_' + ascii_upper(language)};
  const auto rank = [&](const fs::path& file) {
    return std::pair(std::ranges::find(preferred, file.stem().string()), file);
  };
  fs::path best;
  std::error_code ignored;
  for (const fs::path& file : list_folder(dictionary_folder, ".dic", ignored)) {
    const bool matches = (file.stem().string() + '_').starts_with(prefix + '_');
    if (matches && (best.empty() || rank(file) < rank(best))) best = file;
  }
  return best;
}

}  // namespace

class Hyphenator::Dictionary {
 public:
  /// Null if it or the library cannot be loaded.
  static std::shared_ptr<Dictionary> load(const fs::path& file) {
    if (file.empty()) return nullptr;
    const auto library = SharedLibrary::load(library_name);
    if (!library) return nullptr;
    auto loaded = std::make_shared<Dictionary>();
    const auto read = library->find<decltype(hnj_hyphen_load)>("hnj_hyphen_load");
    const auto release = library->find<decltype(hnj_hyphen_free)>("hnj_hyphen_free");
    loaded->hyphenate_ = library->find<decltype(hnj_hyphen_hyphenate2)>("hnj_hyphen_hyphenate2");
    if (!read || !release || !loaded->hyphenate_) return nullptr;
    loaded->patterns_ = {read(file.c_str()), release};
    UErrorCode status = U_ZERO_ERROR;
    if (loaded->patterns_) loaded->converter_.reset(ucnv_open(loaded->patterns_->cset, &status));
    return loaded->converter_ ? loaded : nullptr;
  }

  std::vector<std::size_t> breaks_in(std::u16string_view word) {
    char bytes[3 * max_word_length + 1], marks[sizeof bytes + 5] = {};
    UErrorCode status = U_ZERO_ERROR;
    const int size = ucnv_fromUChars(converter_.get(), bytes, sizeof bytes, word.data(),
                                     static_cast<int>(word.size()), &status);
    char** respellings = nullptr;
    int *positions = nullptr, *cuts = nullptr;
    if (U_FAILURE(status) ||
        hyphenate_(patterns_.get(), bytes, size, marks, nullptr, &respellings, &positions, &cuts) != 0)
      return {};

    // An odd mark allows a break after its character. Non-standard breaks, which change the spelling, are
    // skipped.
    std::vector<std::size_t> breaks;
    for (std::size_t at = min_part_length; at + min_part_length <= word.size(); ++at) {
      if (marks[at - 1] % 2 == 1 && !(respellings && respellings[at - 1])) breaks.push_back(at);
    }
    for (int i = 0; respellings && i < size; ++i) std::free(respellings[i]);
    for (void* allocated :
         {static_cast<void*>(respellings), static_cast<void*>(positions), static_cast<void*>(cuts)})
      std::free(allocated);
    return breaks;
  }

 private:
  std::unique_ptr<HyphenDict, void (*)(HyphenDict*)> patterns_{nullptr, nullptr};
  std::unique_ptr<UConverter, void (*)(UConverter*)> converter_{nullptr, ucnv_close};
  decltype(hnj_hyphen_hyphenate2)* hyphenate_ = nullptr;
};

std::vector<std::size_t> Hyphenator::breaks_in(std::u16string_view word, const std::string& language) {
  if (word.size() < min_word_length || word.size() > max_word_length) return {};
  const std::scoped_lock lock(mutex_);
  auto found = dictionaries_.find(language);
  if (found == dictionaries_.end()) {
    // Scenes choose the tags, so there can be any number of them.
    constexpr std::size_t max_cached = 32;
    if (dictionaries_.size() >= max_cached) dictionaries_.clear();
    found = dictionaries_.emplace(language, Dictionary::load(dictionary_for(language))).first;
    if (!found->second) {
      log_.warn("font", "text in the language '" + language + "' is not hyphenated: that needs " +
                            library_name + " and the language's patterns in " + dictionary_folder);
    }
  }
  return found->second ? found->second->breaks_in(word) : std::vector<std::size_t>();
}

}  // namespace smalti::detail
