// Times each step from characters to glyph runs, for labels and for paragraphs, with the shape cache warm.
#include <fmt/format.h>
#include <smalti/engine.hpp>
#include <smalti/or_throw.hpp>

#include <chrono>

namespace {

using namespace smalti;

constexpr std::size_t text_count = 2000;
constexpr double line_width = 300;

/// The best of several passes, in nanoseconds for each text.
template <class Step>
double time_each(const Step& step) {
  double best = HUGE_VAL;
  for (int pass = 0; pass < 30; ++pass) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < text_count; ++i) step(i);
    best = std::min(
        best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
  }
  return best / text_count;
}

void report(const FontContext& fonts, std::string_view name, std::string_view words) {
  const Shared<TextStyle> style = TextStyle{{"sans-serif"}, 14};
  std::vector<Text> texts;
  std::vector<ShapedText> shaped;
  for (std::size_t i = 0; i < text_count; ++i) {
    texts.push_back({{{fmt::format("{} {}", words, i % 500)}}, style});
    shaped.push_back(or_throw(fonts.shape(texts.back())));
  }
  const double whole =
      time_each([&](std::size_t i) { or_throw(fonts.layout(texts[i], {line_width})).runs(); });
  const auto row = [&](std::string_view step, double time) {
    fmt::print("| {} | {} | {:.0f} | {:.3f} |\n", name, step, time, time / whole);
  };
  row("From a `Text` to glyph runs", whole);
  row("`shape`", time_each([&](std::size_t i) { or_throw(fonts.shape(texts[i])); }));
  row("`min_content_width`", time_each([&](std::size_t i) { shaped[i].min_content_width(); }));
  row("`measure`", time_each([&](std::size_t i) { shaped[i].measure(line_width); }));
  row("`layout`", time_each([&](std::size_t i) { or_throw(shaped[i].layout(line_width)); }));
}

}  // namespace

int main() {
  const Engine engine = or_throw(Engine::create());
  fmt::print("| Text | Step | ns | Share |\n| --- | --- | --: | --: |\n");
  report(engine.fonts(), "Label", "Invoice number");
  report(engine.fonts(), "Paragraph",
         "The ferry leaves at dawn, well before the office opens, and waits for no one. Tickets are sold on "
         "board, "
         "and bicycles travel free of charge on every crossing but number");
}
