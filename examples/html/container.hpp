#pragma once

#include <litehtml.h>
#include <smalti/display_list.hpp>

#include <deque>

#include "resources.hpp"

namespace html {

/// litehtml's host interface. Smalti measures the text, and drawing goes into a display list. A text layout
/// failure is thrown as a smalti::Exception.
class Container final : public litehtml::document_container {
 public:
  Container(const smalti::Engine& engine, Resources& resources, const litehtml::position& window,
            double scale)
      : fonts_(engine.fonts()), resources_(resources), window_(window), scale_(scale) {}

  smalti::DisplayList take_list() { return std::exchange(list_, {}); }

  litehtml::uint_ptr create_font(const char* families, int size, int weight, litehtml::font_style italic,
                                 unsigned decoration, litehtml::font_metrics* metrics) override;
  void delete_font(litehtml::uint_ptr) override {}
  int text_width(const char* text, litehtml::uint_ptr font) override;
  void transform_text(std::string& text, litehtml::text_transform transform) override;
  int pt_to_px(int points) const override { return (points * 96 + 36) / 72; }
  int get_default_font_size() const override { return 16; }
  const char* get_default_font_name() const override { return "serif"; }

  void draw_text(litehtml::uint_ptr, const char* text, litehtml::uint_ptr font, litehtml::web_color color,
                 const litehtml::position& place) override;
  void draw_list_marker(litehtml::uint_ptr, const litehtml::list_marker& marker) override;
  void draw_background(litehtml::uint_ptr, const litehtml::background_paint& background) override;
  void draw_borders(litehtml::uint_ptr, const litehtml::borders& borders, const litehtml::position& place,
                    bool) override;
  void set_clip(const litehtml::position& place, const litehtml::border_radiuses& radii, bool, bool) override;
  void del_clip() override { list_.pop(); }

  void load_image(const char*, const char*, bool) override {}  // Each is read when its size is asked for.
  void get_image_size(const char* url, const char* base, litehtml::size& size) override;
  void import_css(std::string& text, const std::string& url, std::string& base) override;
  void set_base_url(const char* url) override { resources_.set_base(url != nullptr ? url : ""); }

  void get_client_rect(litehtml::position& client) const override { client = window_; }
  void get_media_features(litehtml::media_features& media) const override;
  void get_language(std::string& language, std::string&) const override { language = "en"; }

  // A picture has no title, cursor or links to follow, and needs no elements beyond litehtml's own.
  void set_caption(const char*) override {}
  void set_cursor(const char*) override {}
  void link(const litehtml::document::ptr&, const litehtml::element::ptr&) override {}
  void on_anchor_click(const char*, const litehtml::element::ptr&) override {}
  litehtml::element::ptr create_element(const char*, const litehtml::string_map&,
                                        const litehtml::document::ptr&) override {
    return nullptr;
  }

 private:
  struct Font {
    smalti::TextStyle style;
    int ascent = 0;
  };

  smalti::Paragraph lay_out(const char* text, const smalti::TextStyle& style) const;
  smalti::ImageRef image(const std::string& url, const char* base);

  smalti::FontContext fonts_;
  Resources& resources_;
  litehtml::position window_;
  double scale_;
  /// litehtml's handle is one more than the index, since 0 stands for no font.
  std::deque<Font> made_fonts_;
  smalti::DisplayList list_;
};

}  // namespace html
