// State shared by the parts of the SVG writer while they convert one frame to markup.
#pragma once

#include <smalti/sdk/frame.h>

#include <map>
#include <sstream>
#include <string>

namespace svg {

inline std::ostream& operator<<(std::ostream& out, smalti_point p) {
  return out << p.x << ' ' << p.y;
}
inline std::ostream& operator<<(std::ostream& out, const smalti_affine& m) {
  return out << "matrix(" << m.a << ' ' << m.b << ' ' << m.c << ' ' << m.d << ' ' << m.e << ' ' << m.f << ')';
}
inline std::ostream& operator<<(std::ostream& out, const smalti_pixel_rect& r) {
  return out << "x='" << r.left << "' y='" << r.top << "' width='" << r.right - r.left << "' height='"
             << r.bottom - r.top << '\'';
}

/// Concatenates text, numbers and the types above, independently of the locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out.precision(7);
  (out << ... << parts);
  return out.str();
}

struct Drawing {
  const smalti_frame& frame;
  std::string definitions;
  std::map<std::string, std::string> ids;
  /// The features that SVG could not express, with a count of each.
  std::map<std::string, int> losses;

  /// Defines `<tag id=...rest`, unless an equal element has been, and returns its id.
  std::string define(const std::string& tag, const std::string& rest) {
    const auto [entry, fresh] = ids.try_emplace(tag + rest, text('d', ids.size()));
    if (fresh) definitions += text('<', tag, " id='", entry->second, "'", rest, '\n');
    return entry->second;
  }

  std::string clipped(const std::string& shape, const std::string& content) {
    return text("<g clip-path='url(#", define("clipPath", ">" + shape + "</clipPath>"), ")'>", content,
                "</g>");
  }
};

/// An element for any shape but glyphs, up to where more attributes can follow. A shadow is not yet blurred.
std::string open_shape(Drawing& drawing, const smalti_figure& figure, const smalti_pixel_rect& bounds);
std::string glyphs(Drawing& drawing, const smalti_figure& figure);

/// The attributes that fill with a colour.
std::string fill(smalti_color color);
/// Ends an open shape with the figure's colour, gradient or image.
std::string painted(Drawing& drawing, const smalti_figure& figure, const std::string& shape);

/// Returns the id of an image. The pixels are premultiplied RGBA.
std::string define_image(Drawing& drawing, const uint8_t* pixels, size_t stride,
                         const smalti_pixel_rect& place);

}  // namespace svg
