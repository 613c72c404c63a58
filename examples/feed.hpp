#pragma once

#include <smalti/display_list.hpp>

/// A hundred rows in the scroll frame "feed", each with its number as its hit tag, under a dot whose opacity
/// has the key "fade".
inline smalti::DisplayList feed_list(smalti::Size view) {
  using namespace smalti;
  DisplayList list;
  list.push(ScrollContainer{
      {.id = "feed", .viewport = {0, 0, view.width, view.height}, .content = {0, 0, view.width, 4000}}});
  for (std::uint64_t row = 0; row < 100; ++row) {
    const RoundedRect box{{8, 4 + 40 * static_cast<double>(row), view.width - 16, 32}, Radii::all(6)};
    list.add(BoxFill{box, Color::rgb(row % 4 == 3 ? 0x1d4ed8 : 0x93c5fd)}).add(HitArea{box, {row}});
  }
  list.pop();
  list.push_opacity({1, "fade"}).rect({view.width - 40, 8, 32, 32}, black, Radii::all(16)).pop();
  return list;
}
