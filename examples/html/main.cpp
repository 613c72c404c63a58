// Renders an HTML file to a picture. litehtml does the layout, and Smalti all the measuring and painting.
#include <smalti/or_throw.hpp>

#include <CLI/CLI.hpp>

#include "browser_css.hpp"
#include "container.hpp"

namespace {

using namespace smalti;

struct Options {
  std::string page, output, root;
  int width = 1024, height = 0;
  double scale = 1;
};

/// The whole page, as far as a picture can hold it.
int page_height(const Engine& engine, const litehtml::document& document, const Options& options) {
  const auto& limits = engine.limits();
  const double pixel_width = std::ceil(options.width * options.scale);
  const auto most = static_cast<int>(std::min(static_cast<double>(limits.image_side),
                                              static_cast<double>(limits.image_pixels) / pixel_width) /
                                     options.scale);
  if (document.height() > most) {
    engine.log(LogLevel::warning, "html",
               "the page is " + std::to_string(document.height()) + " pixels high, and only " +
                   std::to_string(most) + " fit in a picture");
  }
  return std::clamp(document.height(), 1, std::max(most, 1));
}

void render(const Options& options) {
  const Engine engine = or_throw(Engine::create({.root = options.root}));
  const std::string page = or_throw(read_file(options.page).and_then(html::decode_page));
  html::Resources resources(engine, std::filesystem::path(options.page).parent_path());
  const litehtml::position window(0, 0, options.width, options.height > 0 ? options.height : 768);
  html::Container container(engine, resources, window, options.scale);

  litehtml::context context;
  context.load_master_stylesheet(html::browser_css);
  const auto document = litehtml::document::createFromUTF8(page.c_str(), &container, &context);
  document->render(window.width);
  const litehtml::position canvas(
      0, 0, window.width, options.height > 0 ? options.height : page_height(engine, *document, options));
  document->draw(0, 0, 0, &canvas);

  const Viewport view{{1.0 * canvas.width, 1.0 * canvas.height}, options.scale};
  or_throw(engine.images().save(or_throw(engine.render(container.take_list(), view)), options.output));
}

}  // namespace

int main(int argc, char** argv) {
  Options options;
  CLI::App arguments("Renders an HTML file to a picture");
  arguments.add_option("PAGE", options.page, "The HTML file")->required();
  arguments.add_option("-o,--output", options.output, "The picture to write")->required();
  arguments.add_option("--width", options.width, "In CSS pixels; by default 1024")
      ->check(CLI::Range(1, 32768));
  arguments.add_option("--height", options.height, "By default the whole page's")
      ->check(CLI::Range(1, 32768));
  arguments.add_option("--scale", options.scale, "Device pixels to a CSS pixel")
      ->check(CLI::Range(0.01, 100.0));
  arguments.add_option("--root", options.root, "The page can read nothing outside this folder");
  try {
    arguments.parse(argc, argv);
    render(options);
  } catch (const CLI::ParseError& error) {
    return arguments.exit(error) == 0 ? 0 : 2;
  } catch (const Exception& error) {
    std::cerr << "smalti-html: " << error.what() << '\n';
    return 1;
  }
}
