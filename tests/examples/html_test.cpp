#include "support/pictures.hpp"

namespace smalti::test {
namespace {

constexpr const char* no_margin = "<body style='margin: 0'>";

RawImage page_picture(const Workspace& folder, const std::string& page, const std::string& flags = "") {
  folder.write("site/page.html", bytes_of(page));
  const Workspace::Outcome outcome =
      folder.run(HTML_PROGRAM " site/page.html -o page.png --width 100 --height 100 " + flags);
  INFO(outcome.errors);
  REQUIRE(outcome.status == 0);
  return picture_in(folder, "page.png");
}

}  // namespace

TEST_CASE("a page's boxes, borders and clips are painted as the same display list is") {
  const RawImage page = page_picture(Workspace(), std::string(no_margin) + R"(
      <div style="height: 10px"></div>
      <div style="margin: 0 10px 10px; width: 40px; height: 20px; border: 4px solid #00f; background: #f00;
                  border-radius: 8px"></div>
      <div style="width: 30px; height: 30px; overflow: hidden"><div style="width: 90px; height: 90px;
                  background: #0f0"></div></div>)");
  CHECK(page == picture_of(DisplayList()
                               .rect({10, 10, 48, 28}, red, Radii::all(8))
                               .border({10, 10, 48, 28}, {4, blue}, Radii::all(8))
                               .rect({0, 48, 30, 30}, green)));
}

TEST_CASE("a style sheet's image is found from the sheet, and repeats") {
  const Workspace folder;
  folder.write("site/my style/main.css",
               bytes_of("div { width: 100px; height: 50px; background: url(../dot.ppm) repeat-x }"));
  folder.write("site/dot.ppm", bytes_of("P3 2 1 255  255 0 0  0 0 255 "));
  const RawImage page = page_picture(
      folder, std::string("<link rel=stylesheet href='my%20style/main.css'>") + no_margin + "<div></div>");
  CHECK(pixel_at(page, 40, 0) == red_pixel);
  CHECK(pixel_at(page, 41, 0) == blue_pixel);
  CHECK(pixel_at(page, 40, 1) == white_pixel);
}

TEST_CASE("a page's text is read in the character set that it declares") {
  const Workspace folder;
  const RawImage entities = page_picture(folder, "<p>caf&eacute; &euro;");
  CHECK(entities != page_picture(folder, "<p>cafe E"));
  CHECK(entities == page_picture(folder, "<p>café €"));
  CHECK(entities == page_picture(folder, "<meta charset='ISO-8859-1'><p>caf\xe9 \x80"));
}

TEST_CASE("what a page cannot load is reported, and the rest is painted") {
  const Workspace folder;
  folder.write("secret.css", bytes_of("p { background: red }"));
  const RawImage page = page_picture(folder,
                                     std::string("<link rel=stylesheet href=../secret.css>") + no_margin +
                                         "<p style='margin: 0; height: 50px'><img src=absent.png>",
                                     "--root site");
  CHECK(pixel_at(page, 50, 25) == white_pixel);
  CHECK_THAT(folder.text(".errors"), contains("secret.css") && contains("absent.png"));
}

}  // namespace smalti::test
