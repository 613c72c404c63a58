// litehtml's boxes as display-list items.
#pragma once

#include <litehtml.h>
#include <smalti/display_list.hpp>

namespace html {

smalti::Color to_color(const litehtml::web_color& color);
smalti::Rect to_rect(const litehtml::position& position);
smalti::Radii to_radii(const litehtml::border_radiuses& radii);

/// `image` may be null.
void paint_background(smalti::DisplayList& list, const litehtml::background_paint& background,
                      const smalti::ImageRef& image);
void paint_borders(smalti::DisplayList& list, const litehtml::borders& borders, const smalti::Rect& box);
/// For the markers that are not text.
void paint_bullet(smalti::DisplayList& list, const litehtml::list_marker& marker);

}  // namespace html
