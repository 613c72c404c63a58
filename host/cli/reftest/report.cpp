#include "reftest/report.hpp"

#include <fmt/format.h>

namespace smalti::cli {
namespace {

constexpr std::string_view style = R"(
body { font: 15px sans-serif; margin: 2em }
h2 { font: bold 15px monospace; margin-top: 2em }
figure { display: inline-block; width: 32%; margin: 0 1% 0 0; vertical-align: top }
figure div { max-height: 80vh; overflow: auto; border: 1px solid #999 }
img { display: block; image-rendering: pixelated }
)";

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    switch (c) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      case '\'': result += "&#39;"; break;
      default: result += c;
    }
  }
  return result;
}

std::string base64(ByteView bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < count; ++i) bits |= std::uint32_t{bytes[at + i]} << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) text += i <= count ? digits[(bits >> (18 - 6 * i)) & 63] : '=';
  }
  return text;
}

}  // namespace

void ReftestReport::add_failure(std::string_view title, std::string_view reason) {
  body_ += fmt::format("<h2>{}</h2>\n<p>{}</p>\n", escaped(title), escaped(reason));
}

Result<> ReftestReport::add_picture(std::string_view caption, const RawImage& picture) {
  const Result<Bytes> png = images_.encode(picture, "png");
  SMALTI_TRY(png);
  body_ += fmt::format(
      R"(<figure><figcaption>{0}</figcaption><div><img alt="{0}" src="data:image/png;base64,{1}"></div></figure>)",
      escaped(caption), base64(*png));
  return {};
}

std::string ReftestReport::page(std::string_view title, std::string_view summary) const {
  return fmt::format(
      "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>{0}</title>\n<style>{1}</style>\n"
      "<h1>{0}</h1>\n<p>{2}</p>\n{3}\n",
      escaped(title), style, escaped(summary), body_);
}

}  // namespace smalti::cli
