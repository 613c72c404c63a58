#include <clocale>
#include <cstdlib>
#include <filesystem>

#include "support/pictures.hpp"
#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

void check_reads_as_sample(const std::string& bytes) {
  const SceneFile scene = scene_from(bytes);
  const Box& root = scene.pipelines()[0].tree[BoxTree::root()];
  CHECK(scene.size() == Size{9.5, 9});
  CHECK(root.compositing->opacity == 0.5);
  CHECK(std::get<Shared<Text>>(root.content)->spans.at(0).text == "é😀");
}

template <class Unit>
std::string as_bytes(std::basic_string_view<Unit> units, bool big_endian) {
  std::string bytes;
  for (const Unit unit : units) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

const std::string sample_yaml = "size: [9.5, 9]\nopacity: 0.5\ntext: é😀\n";

}  // namespace

TEST_CASE("files as people and editors save them read the same") {
  check_reads_as_sample("\xef\xbb\xbf" + sample_yaml);
  check_reads_as_sample("---\r\nSIZE : [ 9.5px , 9 ]\r\nOpacity: ' 50% '\r\ntext: é😀  \r\n...\r\n");
  check_reads_as_sample(
      "{\r\n\t\"size\":\t[9.5, 9],\n\t\"opacity\": 5e-1, \"text\": \"\\u00e9\\ud83d\\ude00\",}");
  check_reads_as_sample("{size: [9.5, 9], opacity: .5, text: \"\\u00e9\\uD83D\\uDE00\"}");
  const std::u16string_view wide = u"\ufeffsize: [9.5, 9]\nopacity: 0.5\ntext: é😀\n";
  for (const bool big_endian : {false, true}) {
    check_reads_as_sample(as_bytes(wide, big_endian));
    check_reads_as_sample(as_bytes(wide.substr(1), big_endian));
    check_reads_as_sample(as_bytes<char32_t>(U"\ufeffsize: [9.5, 9]\nopacity: 0.5\ntext: é😀", big_endian));
  }
}

TEST_CASE("a locale with a decimal comma changes nothing in a scene or in a shader") {
  setenv("LOCPATH", SMALTI_TEST_LOCALES, 1);
  REQUIRE(std::setlocale(LC_ALL, "de_DE") != nullptr);
  const std::locale before = std::locale::global(std::locale("de_DE"));
  CHECK(std::strtod("0,5", nullptr) == 0.5);
  check_reads_as_sample(sample_yaml);
  check_reads_as_sample(R"({"size": [9.5, 9], "opacity": 0.5, "text": "é😀"})");
  // The shaders' numbers, too, which a cached program would hide.
  const Workspace empty_cache;
  setenv("XDG_CACHE_HOME", empty_cache.folder().c_str(), 1);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
  const DisplayList list = list_from(
      "{box: [2, 2, 9, 9], border-radius: 4.5px, box-shadow: 0 0 2.5px, background: 'radial-gradient(red, "
      "blue)'}");
  const Engine engine = must(Engine::create());
  CHECK(difference(must(engine.render(list, {{16, 16}}, "gl")), must(engine.render(list, {{16, 16}}))) <= 6);
  unsetenv("XDG_CACHE_HOME");
  std::locale::global(before);
  unsetenv("LOCPATH");
}
