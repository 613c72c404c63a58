#include "document/resources.hpp"

#include <fmt/format.h>

#include <cmath>

namespace smalti::detail {
namespace {

tl::unexpected<Error> missing(std::string_view noun, const std::string& key) {
  return failure(ErrorCode::not_found, fmt::format("no {} has the key '{}'", noun, key));
}

/// `make(value)` gives the Result that is stored for a value.
template <class Key, class Value, class Stored, class Make>
Result<> change(std::string_view noun, const std::vector<Changes::Resource<Key, Value>>& changes,
                PersistentMap<Key, Stored>& entries, Make make) {
  for (const auto& [key, value, is_new] : changes) {
    const bool was_there = entries.erase(key);
    if (!was_there && !is_new) return missing(noun, key.text());
    if (was_there && is_new)
      return failure(ErrorCode::invalid_argument,
                     fmt::format("the {} '{}' has been added already", noun, key.text()));
    if (!value) continue;
    Result<Stored> stored = make(*value);
    SMALTI_TRY(stored);
    entries.set(key, *stored);
  }
  return {};
}

}  // namespace

Result<> change_resources(Snapshot& snapshot, const Changes& changes) {
  SMALTI_TRY(change("image", changes.images, snapshot.images, std::identity()));
  SMALTI_TRY(change("font", changes.fonts, snapshot.fonts, std::identity()));
  return change("font instance", changes.font_instances, snapshot.font_instances,
                [&](const Changes::FontInstance& instance) -> Result<SizedFont> {
                  const Font* font = snapshot.fonts.find(instance.font);
                  if (font == nullptr) return missing("font", instance.font.text());
                  if (!(instance.size >= 0 && std::isfinite(instance.size))) {
                    return failure(ErrorCode::invalid_argument,
                                   fmt::format("the font '{}' cannot have the size {}", instance.font.text(),
                                               instance.size));
                  }
                  return SizedFont{*font, instance.size};
                });
}

}  // namespace smalti::detail
