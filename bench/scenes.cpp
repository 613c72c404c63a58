// Writes the benchmark scenes, each as a scene file and as the HTML page that shows the same boxes.
//
//   bench-scenes FOLDER
#include <fmt/format.h>
#include <smalti/engine.hpp>
#include <smalti/or_throw.hpp>

#include <cmath>
#include <numbers>
#include <random>

#include "page.hpp"

namespace smalti::bench {
namespace {

constexpr int photo_count = 5;

class Scenes {
 public:
  Nodes dashboard() {
    Nodes nodes{{{0, 0, 1920, 72}, {{"background", "linear-gradient(90deg, #1e1b4b, #0e7490)"}}}};
    nodes[0].children.push_back(words({32, 20, 1200, 32}, 9, 22, "white"));
    for (int i = 0; i < 28; ++i) {
      Node card{cell(i, 7, {20, 92, 271, 246}, 18),
                {{"background", "white"},
                 {"border", "1px solid #d4d4d8"},
                 {"border-radius", "10px"},
                 {"box-shadow", "0 3px 12px #00000028"}}};
      std::string trend = "M0 50";
      for (int x = 8; x <= 224; x += 8) trend += fmt::format("L{} {}", x, between(5, 85));
      const std::string accent = color();
      card.children = {photo({12, 12, 48, 48}, "24px"),
                       words({70, 10, 170, 56}, 8, 13, "#27272a"),
                       {{14, 84, 224, 90}, {{"fill", accent + "28"}}, Content::path, trend + "V90H0Z"},
                       {{14, 84, 224, 90}, stroke(accent), Content::path, trend},
                       words({14, 180, 224, 20}, 4, 12, "#71717a"),
                       {{14, 206, between(60, 224), 8},
                        {{"background", fmt::format("linear-gradient(90deg, {}, gold)", accent)},
                         {"border-radius", "4px"}}}};
      nodes.push_back(card);
    }
    return nodes;
  }

  Nodes article() {
    return repeat(15,
                  [this](int i) { return words(cell(i, 5, {24, 16, 378, 352}, 20), 135, 13, "#27272a"); });
  }

  Nodes gallery() {
    return repeat(54, [this](int i) {
      Node tile = photo(cell(i, 9, {14, 14, 211, 177}, 14), "12px");
      tile.style.emplace_back("box-shadow", "0 2px 10px #0007");
      return tile;
    });
  }

  Nodes boxes() {
    return repeat(10'000, [this](int) {
      return Node{{between(0, 1860), between(0, 1020), between(20, 60), between(20, 60)},
                  {{"background", color() + "90"}, {"border-radius", fmt::format("{}px", between(3, 9))}}};
    });
  }

  Nodes vectors() {
    return repeat(3000, [this](int i) {
      constexpr int points = 15;
      std::string blob = "M72 40";
      for (int k = 1; k <= points; ++k) {
        const double angle = 2 * std::numbers::pi * k / points, reach = k == points ? 32 : between(12, 40);
        blob += fmt::format("{}{:.1f} {:.1f}", k % 3 == 1 ? "C" : " ", 40 + reach * std::cos(angle),
                            40 + reach * std::sin(angle));
      }
      return Node{{between(0, 1840), between(0, 1000), 80, 80},
                  i % 3 == 2 ? stroke(color()) : Style{{"fill", color() + "b0"}},
                  Content::path,
                  blob + "Z"};
    });
  }

  Nodes effects() {
    const Style looks{
        {"filter", "blur(5px)"},         {"opacity", "0.75"},
        {"transform", "rotate(-7deg)"},  {"filter", "drop-shadow(3px 5px 6px #0008)"},
        {"filter", "hue-rotate(90deg)"}, {"mask-image", "linear-gradient(90deg, black 40%, transparent)"}};
    const std::array washes{"linear-gradient(150deg, ", "radial-gradient(", "conic-gradient("};
    return repeat(35, [&](int i) {
      Node card{cell(i, 7, {28, 28, 270, 210}, 36),
                {{"background", fmt::format("{}{}, {})", washes[i / 2 % 3], color(), color())},
                 {"border-radius", "16px"},
                 {"overflow", "hidden"},
                 looks[i % 6]}};
      card.children = {photo({16, 16, 96, 96}, "8px"), words({124, 14, 100, 120}, 7, 14, "white")};
      return card;
    });
  }

 private:
  template <class Make>
  static Nodes repeat(int count, Make make) {
    Nodes nodes;
    for (int i = 0; i < count; ++i) nodes.push_back(make(i));
    return nodes;
  }

  /// `grid` is the first cell, with the gap.
  static Box cell(int index, int columns, Box grid, int gap) {
    return {grid[0] + index % columns * grid[2], grid[1] + index / columns * grid[3], grid[2] - gap,
            grid[3] - gap};
  }

  static Style stroke(const std::string& color) {
    return {{"fill", "none"}, {"stroke", color}, {"stroke-width", "2"}, {"stroke-linejoin", "round"}};
  }

  int between(int low, int high) {
    return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
  }
  std::string color() {
    return std::array{"#dc2626", "#ea580c", "#16a34a", "#0284c7", "#9333ea"}[between(0, 4)];
  }

  Node photo(Box box, const char* radius) {
    return {box,
            {{"object-fit", "cover"}, {"border-radius", radius}},
            Content::image,
            fmt::format("photo{}.jpg", between(1, photo_count))};
  }

  Node words(Box box, int count, int size, const char* color) {
    constexpr std::array vocabulary{"glass", "is",  "cut", "into", "small", "tiles",
                                    "and",   "set", "by",  "hand", "each",  "catching",
                                    "light", "at",  "its", "own",  "angle"};
    std::string text = "Mosaic";
    for (int i = 1; i < count; ++i) text.append(" ").append(vocabulary[between(0, vocabulary.size() - 1)]);
    return {box,
            {{"font", fmt::format("{}px/{}px Noto Sans", size, size + 6)}, {"color", color}},
            Content::text,
            text};
  }

  std::mt19937 random_;
};

RawImage ripples(int seed) {
  RawImage image = or_throw(RawImage::allocate({960, 640}, PixelFormat::rgb8, Alpha::straight));
  for (std::uint32_t y = 0; y < image.height(); ++y) {
    for (std::uint32_t i = 0; i < image.stride(); ++i) {
      const double distance = std::hypot(i / 3.0 - 170.0 * seed, y - 90.0 * seed);
      image.row(y)[i] =
          static_cast<std::uint8_t>(128 + 110 * std::sin(distance / (19 + 11 * (i % 3) + 5 * seed)));
    }
  }
  return image;
}

void write_all(const std::filesystem::path& folder) {
  const Engine engine = or_throw(Engine::create());
  std::filesystem::create_directories(folder);
  for (int i = 1; i <= photo_count; ++i)
    or_throw(engine.images().save(ripples(i), folder / fmt::format("photo{}.jpg", i)));
  const auto write = [&folder](const std::string& name, const std::string& text) {
    or_throw(write_file(folder / name, Bytes(text.begin(), text.end())));
  };
  for (const auto& [name, make] : {std::pair{"dashboard", &Scenes::dashboard},
                                   {"article", &Scenes::article},
                                   {"gallery", &Scenes::gallery},
                                   {"boxes", &Scenes::boxes},
                                   {"vectors", &Scenes::vectors},
                                   {"effects", &Scenes::effects}}) {
    const Node root{{0, 0, 1920, 1080},
                    {{"background", "#f4f4f5"}, {"overflow", "hidden"}},
                    Content::none,
                    "",
                    (Scenes().*make)()};
    write(name + std::string(".json"), as_scene(root));
    write(name + std::string(".html"), as_page(root));
  }
}

}  // namespace
}  // namespace smalti::bench

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: bench-scenes FOLDER");
  smalti::bench::write_all(argv[1]);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
