#pragma once

#include <smalti/files.hpp>

namespace smalti::detail {

/// In lower case; empty for a plain path.
std::string url_scheme(std::string_view url);

/// A % that starts no escape stays as it is.
std::string percent_decoded(std::string_view text);

/// What a `data:` URL holds. Its media type is ignored, since formats are told from content.
Result<Bytes> data_url_bytes(std::string_view url);

/// The path in a `file:` URL, which must name no other machine.
Result<std::filesystem::path> file_url_path(std::string_view url);

}  // namespace smalti::detail
