// Times layout. `bench-layout PAGE.html` also writes the first tree as a page that times Chromium on it.
#include <fmt/format.h>
#include <smalti/engine.hpp>
#include <smalti/files.hpp>
#include <smalti/layout/layout_tree.hpp>
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include <algorithm>
#include <chrono>

namespace {

using namespace smalti;

/// Ten elements to a row: an icon, a column of two rows of two texts, and a badge.
constexpr int elements_per_row = 10;

std::string words(int index) {
  constexpr const char* choices[] = {"Night train", "Ferry timetable", "Soup of the day", "Quarterly report"};
  return fmt::format("{} {}", choices[index % 4], index % 100);
}

class Feed {
 public:
  explicit Feed(int elements) {
    const Element row{
        .style =
            LayoutStyle{.display = Display::flex, .align_items = Alignment::center, .column_gap = Length{8}},
        .box = {.edges = Edges{.padding = Sides<Length>::all({4})}}};
    const Element icon{.style = LayoutStyle{.width = 32, .height = 32, .flex_shrink = 0},
                       .box = {.background_color = black}};
    const Element column{
        .style =
            LayoutStyle{.display = Display::flex, .flex_direction = FlexDirection::column, .flex_grow = 1}};
    const Element line{
        .style = LayoutStyle{.display = Display::flex, .justify_content = Alignment::space_between}};
    for (int i = 0; i < elements / elements_per_row; ++i) {
      const LayoutNode outer = tree.add(tree.root(), row);
      tree.add(outer, icon);
      const LayoutNode middle = tree.add(outer, column);
      for (int k = 0; k < 4; k += 2) {
        const LayoutNode inner = tree.add(middle, line);
        texts.push_back(tree.add_text(tree.add(inner, {}), words(i + k)));
        tree.add_text(tree.add(inner, {}), words(i + k + 1));
      }
      tree.add_text(tree.add(outer, {}), "New");
    }
  }

  static std::string as_html(int elements) {
    std::string html = R"(<!doctype html><style>
#feed { width: 1280px; font: 14px/20px Noto Sans }
.row { display: flex; align-items: center; column-gap: 8px; padding: 4px }
.icon { width: 32px; height: 32px; flex-shrink: 0; background: black }
.column { display: flex; flex-direction: column; flex-grow: 1 }
.line { display: flex; justify-content: space-between }
</style><div id=feed>)";
    for (int i = 0; i < elements / elements_per_row; ++i) {
      const auto line = [i](int k) {
        return fmt::format("<div class=line><div>{}</div><div>{}</div></div>", words(i + k),
                           words(i + k + 1));
      };
      html +=
          fmt::format("<div class=row><div class=icon></div><div class=column>{}{}</div><div>New</div></div>",
                      line(0), line(2));
    }
    return html + R"(</div><script>
const best = change => Math.min(...Array.from({length: 21}, (_, step) => {
  change(step);
  getComputedStyle(feed).color;
  const start = performance.now();
  feed.offsetHeight;
  return performance.now() - start;
})).toFixed(1);
const resize = best(step => feed.style.width = 1279 - step + 'px');
const first = best(() => { feed.style.display = 'none'; feed.offsetHeight; feed.style.display = ''; });
document.body.textContent = `Chromium: ${first} ms for the first layout, ${resize} ms for a resize`;
</script>)";
  }

  LayoutTree tree{
      {.box = {.background_color = white},
       .text_style = TextStyle{.families = {"Noto Sans"}, .size = 14, .line_height = LineHeight{20}}}};
  std::vector<LayoutNode> texts;
};

/// `prepare` is not timed.
template <class Prepare, class Work>
std::vector<double> sorted_ms(const Prepare& prepare, const Work& work) {
  std::vector<double> times;
  for (int step = 0; step < 21; ++step) {
    prepare(step);
    const auto start = std::chrono::steady_clock::now();
    work(step);
    times.push_back(
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::ranges::sort(times);
  return times;
}

void time_whole_layouts(const Engine& engine) {
  Feed feed(10'000);
  const auto lay_out = [&](int) { or_throw(feed.tree.lay_out(engine, {.width = 1280})); };
  const double first = sorted_ms([&](int) { feed = Feed(10'000); }, lay_out).front();
  const double again = sorted_ms([&](int) { feed.tree.forget_layout(); }, lay_out).front();
  const double resize =
      sorted_ms([](int) {}, [&](int step) { or_throw(feed.tree.lay_out(engine, {.width = 1279 - step})); })
          .front();
  fmt::print(
      "10,000 elements: {:.1f} ms for the first layout, {:.1f} ms for all again, {:.1f} ms for a resize\n",
      first, again, resize);
}

/// The median, from the edit to finished pixels.
double edit_ms(const Engine& engine, int elements) {
  Feed feed(elements);
  Document document(engine);
  Renderer renderer = or_throw(Renderer::create(engine));
  or_throw(document.apply(Transaction().set_viewport({{1280, 720}})));
  RawImage pixels = or_throw(RawImage::allocate(document.frame_size()));
  const auto edit = [&](int step) {
    feed.tree.set_text(feed.texts[6], words(step));
    or_throw(document.apply(Transaction().set_display_list(or_throw(feed.tree.paint(engine, {1280, 720})))));
    or_throw(renderer.render(document, Target::of(pixels, 1)));
  };
  const std::vector<double> times = sorted_ms([](int) {}, edit);
  return times[times.size() / 2];
}

}  // namespace

int main(int argc, char** argv) try {
  const Engine engine = or_throw(Engine::create({.threads = 1}));
  time_whole_layouts(engine);
  const double small = edit_ms(engine, 1000), large = edit_ms(engine, 100'000);
  fmt::print("One edit: {:.3f} ms among 1,000 elements, {:.3f} ms among 100,000, a ratio of {:.1f}\n", small,
             large, large / small);
  if (argc > 1) {
    const std::string page = Feed::as_html(10'000);
    or_throw(write_file(argv[1], Bytes(page.begin(), page.end())));
  }
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
