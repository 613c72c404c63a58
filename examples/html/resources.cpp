#include "resources.hpp"

#include <iconv.h>
#include <smalti/url.hpp>

#include <algorithm>

namespace html {
namespace {

/// Empty if the start of the page names none.
std::string declared_charset(std::string_view page) {
  std::string head(page.substr(0, 1024));
  for (char& c : head) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const std::size_t label = head.find("charset=");
  const std::size_t start = label == std::string::npos ? label : head.find_first_not_of("\"' ", label + 8);
  if (start == std::string::npos) return "";
  const std::string name = head.substr(start, head.find_first_of("\"' ;/>", start) - start);
  // As browsers do, because pages that claim these often hold more.
  return name == "iso-8859-1" || name == "us-ascii" ? "windows-1252" : name;
}

}  // namespace

std::string Resources::resolve(const std::string& url, const char* from) const {
  if (url.starts_with('/') || url.find(':') < url.find('/')) return url;
  const std::string base = from != nullptr && *from != '\0' ? from : base_;
  return base.substr(0, base.rfind('/') + 1) + url;
}

smalti::ImageRef Resources::image(const std::string& url) {
  if (failed_.contains(url)) return {};
  const auto image = images_.get(url);
  if (!image) warn(url, image.error());
  return image.value_or(smalti::ImageRef());
}

std::string Resources::text(const std::string& url) {
  const auto file = smalti::read_url(engine_, url, folder_);
  if (file) return {file->bytes.begin(), file->bytes.end()};
  warn(url, file.error());
  return "";
}

void Resources::warn(const std::string& url, const smalti::Error& error) {
  if (failed_.insert(url).second) engine_.log(smalti::LogLevel::warning, "html", error.message);
}

smalti::Result<std::string> decode_page(const smalti::Bytes& file) {
  std::string page(file.begin(), file.end());
  if (page.starts_with("\xef\xbb\xbf")) return page.substr(3);
  const std::string charset = declared_charset(page);
  if (charset.empty() || charset == "utf-8") return page;

  iconv_t converter = iconv_open("utf-8", charset.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    return smalti::failure(smalti::ErrorCode::unsupported_format, "unknown character set " + charset);
  std::string result(4 * page.size(), '\0');
  char *from = page.data(), *to = result.data();
  std::size_t unread = page.size(), capacity = result.size();
  iconv(converter, &from, &unread, &to, &capacity);
  iconv_close(converter);
  if (unread > 0) {
    return smalti::failure(
        smalti::ErrorCode::corrupt_data,
        "byte " + std::to_string(page.size() - unread + 1) + " of the page is not " + charset);
  }
  return result.substr(0, result.size() - capacity);
}

}  // namespace html
