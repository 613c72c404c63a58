#include "container.hpp"

#include <utf8_strings.h>
#include <smalti/or_throw.hpp>

#include <cmath>
#include <locale>

#include "painting.hpp"

namespace html {
namespace {

using namespace smalti;

/// From a CSS list such as `"Noto Sans", serif`.
std::vector<std::string> split_families(std::string_view list) {
  std::vector<std::string> families;
  while (!list.empty()) {
    const std::string_view name = list.substr(0, list.find(','));
    list.remove_prefix(std::min(name.size() + 1, list.size()));
    constexpr std::string_view trimmed = " \t\r\n\"'";
    const std::size_t first = name.find_first_not_of(trimmed);
    if (first != std::string_view::npos)
      families.emplace_back(name.substr(first, name.find_last_not_of(trimmed) + 1 - first));
  }
  return families;
}

int whole(double pixels) {
  return static_cast<int>(std::lround(pixels));
}

}  // namespace

litehtml::uint_ptr Container::create_font(const char* families, int size, int weight,
                                          litehtml::font_style italic, unsigned decoration,
                                          litehtml::font_metrics* metrics) {
  const TextStyle style{
      .families = split_families(families),
      .size = 1.0 * size,
      .weight = static_cast<float>(std::clamp(weight, 1, 1000)),
      .italic = italic == litehtml::fontStyleItalic,
      .white_space = WhiteSpace::pre,
      .decoration = {.underline = (decoration & litehtml::font_decoration_underline) != 0,
                     .overline = (decoration & litehtml::font_decoration_overline) != 0,
                     .line_through = (decoration & litehtml::font_decoration_linethrough) != 0}};
  const smalti_font_metrics ems = or_throw(fonts_.find(style)).info().metrics;
  metrics->ascent = whole(ems.ascent * style.size);
  metrics->descent = whole(ems.descent * style.size);
  metrics->height = metrics->ascent + metrics->descent;
  metrics->x_height = whole(ems.x_height * style.size);
  metrics->draw_spaces = decoration != litehtml::font_decoration_none;
  made_fonts_.push_back({style, metrics->ascent});
  return made_fonts_.size();
}

Paragraph Container::lay_out(const char* text, const TextStyle& style) const {
  return or_throw(fonts_.layout(text, style, {.device_scale = scale_}));
}

int Container::text_width(const char* text, litehtml::uint_ptr font) {
  return whole(lay_out(text, made_fonts_.at(font - 1).style).size().width);
}

void Container::transform_text(std::string& text, litehtml::text_transform transform) {
  const std::locale unicode("C.UTF-8");
  std::wstring letters(litehtml::utf8_to_wchar(text.c_str()));
  for (wchar_t& letter : letters) {
    letter = transform == litehtml::text_transform_lowercase ? std::tolower(letter, unicode)
                                                             : std::toupper(letter, unicode);
    if (transform == litehtml::text_transform_capitalize) break;  // It is given one word at a time.
  }
  text = litehtml::wchar_to_utf8(letters).c_str();
}

void Container::draw_text(litehtml::uint_ptr, const char* text, litehtml::uint_ptr font,
                          litehtml::web_color color, const litehtml::position& place) {
  auto [style, ascent] = made_fonts_.at(font - 1);
  style.color = to_color(color);
  const Paragraph word = lay_out(text, style);
  // A fallback font may make the word taller than litehtml thinks, so it is the baselines that are matched.
  if (!word.lines().empty()) list_.text({1.0 * place.x, place.y + ascent - word.lines()[0].baseline}, word);
}

void Container::draw_list_marker(litehtml::uint_ptr, const litehtml::list_marker& marker) {
  const ImageRef picture = image(marker.image, marker.baseurl);
  if (picture.kind() == ImageRef::Kind::null) return paint_bullet(list_, marker);
  list_.image(to_rect(marker.pos), picture);
}

void Container::draw_background(litehtml::uint_ptr, const litehtml::background_paint& background) {
  paint_background(list_, background, image(background.image, background.baseurl.c_str()));
}

void Container::draw_borders(litehtml::uint_ptr, const litehtml::borders& borders,
                             const litehtml::position& place, bool) {
  paint_borders(list_, borders, to_rect(place));
}

void Container::set_clip(const litehtml::position& place, const litehtml::border_radiuses& radii, bool,
                         bool) {
  list_.push_clip(to_rect(place), to_radii(radii));
}

ImageRef Container::image(const std::string& url, const char* base) {
  return url.empty() ? ImageRef() : resources_.image(resources_.resolve(url, base));
}

void Container::get_image_size(const char* url, const char* base, litehtml::size& size) {
  const PixelSize own = image(url, base).size();
  size.width = static_cast<int>(own.width);
  size.height = static_cast<int>(own.height);
}

void Container::import_css(std::string& text, const std::string& url, std::string& base) {
  base = resources_.resolve(url, base.c_str());
  text = resources_.text(base);
}

void Container::get_media_features(litehtml::media_features& media) const {
  media.type = litehtml::media_type_screen;
  media.width = media.device_width = window_.width;
  media.height = media.device_height = window_.height;
  media.color = 8;
  media.resolution = whole(96 * scale_);
}

}  // namespace html
