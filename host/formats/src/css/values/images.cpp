#include <cmath>

#include "css/values/math.hpp"
#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

BoxImage load(const std::string& url, const ValueContext& context) {
  if (!context.environment || !context.environment->load_image) return {};
  const std::optional<ImageRef> image = context.environment->load_image(url, context.base);
  return image ? BoxImage(*image) : BoxImage();
}

/// Takes the option nearest to 1x, because an image's pixels count as CSS pixels. Only that one is loaded.
BoxImage read_image_set(Scanner& in) {
  std::variant<std::string, BoxGradient> best;
  std::optional<double> best_distance;
  do {
    decltype(best) source;
    if (std::optional<BoxGradient> gradient = accept_gradient(in)) {
      source = std::move(*gradient);
    } else {
      const bool is_url = in.peek().kind == Token::Kind::url;
      source = in.need(in.accept_text(is_url ? Token::Kind::url : Token::Kind::string), "an image");
    }
    double resolution = 1;
    while (!in.at_item_end()) {
      if (in.accept_function("type")) {
        in.need(in.accept_text(Token::Kind::string), "a media type in quotes");
        in.expect(')');
      } else {
        resolution =
            in.need(accept_quantity(in, Quantity::Type::resolution), "a resolution such as 2x").pixels;
      }
    }
    if (best_distance && *best_distance <= std::abs(resolution - 1)) continue;
    best = std::move(source);
    best_distance = std::abs(resolution - 1);
  } while (in.accept(','));
  in.expect(')');
  if (const auto* url = std::get_if<std::string>(&best)) return load(*url, in.context());
  return std::get<BoxGradient>(std::move(best));
}

}  // namespace

std::optional<BoxImage> accept_image(Scanner& in) {
  if (in.accept("none")) return BoxImage();
  if (const auto url = in.accept_text(Token::Kind::url)) return load(*url, in.context());
  if (in.accept_function("image-set") || in.accept_function("-webkit-image-set")) return read_image_set(in);
  std::optional<BoxGradient> gradient = accept_gradient(in);
  return gradient ? std::optional<BoxImage>(std::move(*gradient)) : std::nullopt;
}

BoxImage read_image(Scanner& in) {
  return in.need(accept_image(in), "url(), a gradient or none");
}

}  // namespace smalti::formats
