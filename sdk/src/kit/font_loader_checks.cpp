#include <cctype>
#include <map>

#include "fonts.hpp"
#include "memory.hpp"

namespace smalti::kit {
namespace {

void check_listing(Subject& subject) {
  const TestHost host;
  Loader loader(subject, host);
  require(loader.find_family("No Such Family 0451").empty(),
          "it lists faces for a family that does not exist");
  for (ListedFace face : loader.some_faces()) {
    for (char& c : face.family) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    require(!loader.find_family(face.family).empty(), "it lists a face, but finds no family '", face.family,
            "'; names match in either letter case");
  }
  for (const ListedFace& face : loader.find_fallback('a')) {
    const OpenFont font = loader.must_open(face.id);
    require(font->glyph_for(font->self, 'a') != 0, "it offers ", face.family,
            " for 'a', which that font lacks");
  }
}

void check_glyphs(Subject& subject) {
  const TestHost host;
  Loader loader(subject, host);
  for (const ListedFace& face : loader.some_faces()) {
    subject.doing(face.family);
    const OpenFont font = loader.must_open(face.id);
    const std::string before = use_font(*font, host);
    font->trim(font->self);
    require(use_font(*font, host) == before, "the font gives other glyphs after trim");
  }
}

/// Backends keep glyphs by the key, so two fonts that share one would show each other's.
void check_keys(Subject& subject) {
  const TestHost host;
  Loader loader(subject, host);
  std::map<uint64_t, std::string> glyphs_by_key;
  for (const ListedFace& face : loader.some_faces()) {
    subject.doing(face.family);
    for (const smalti_font_options options : {smalti_font_options{}, {.embolden = 1}, {.slant = 0.25F}}) {
      const OpenFont font = loader.must_open(face.id, options);
      const std::string glyphs = use_font(*font, host);
      require(glyphs_by_key.emplace(font->glyphs->key, glyphs).first->second == glyphs,
              "two fonts whose glyphs differ have the same key");
    }
  }
}

void check_font_lifetime(Subject& subject) {
  auto host = std::make_unique<TestHost>();
  auto loader = std::make_unique<Loader>(subject, *host);
  const OpenFont font = loader->must_open(loader->some_faces()[0].id);
  const std::string before = use_font(*font, *host);
  subject.doing("using a font after its loader and its host are gone");
  loader.reset();
  host.reset();
  font->trim(font->self);
  require(use_font(*font, TestHost()) == before, "the font gives other glyphs");
}

void check_shared_font(Subject& subject) {
  const TestHost host;
  Loader loader(subject, host);
  const OpenFont font = loader.must_open(loader.some_faces()[0].id);
  require_same_on_threads(use_font(*font, host), [&] {
    font->trim(font->self);
    return use_font(*font, host);
  });
}

void check_cut_off_fonts(Subject& subject) {
  const TestHost host;
  bool any_taken = false;
  for (const auto& [name, file] : font_samples(subject)) {
    Loader loader(subject, host);
    if (!loader.add(name, file).answer) continue;
    any_taken = true;
    for (const std::size_t length : truncated_lengths(file.size())) {
      subject.doing(text(name, ", cut to ", length, " of ", file.size(), " bytes"));
      Listing added = loader.add(name, ByteView(file).first(length));
      added.answer.must_not_blame_itself("add");
      if (added.faces.empty()) continue;
      const OpenFont font = loader.open(added.faces[0].id, added.answer);
      added.answer.must_not_blame_itself("open");
      if (font) font->glyph_for(font->self, 'a');
    }
  }
  if (!any_taken) skip("add takes none of the files; if it takes any kind, give one with --font");
}

void check_font_limits(Subject& subject) {
  const TestHost host({.no_caches = true});
  Loader loader(subject, host);
  const OpenFont font = loader.must_open(loader.some_faces()[0].id);
  const smalti_glyph_source& source = *font->glyphs;
  const smalti_glyph_bitmap_receiver ignore = [](void*, const smalti_glyph_bitmap*) {};

  subject.doing("a glyph that the font lacks");
  constexpr uint32_t missing = 0x7fffffff;
  smalti_glyph_metrics metrics{};
  font->measure(font->self, missing, &metrics);
  require(metrics.advance == 0 && metrics.bounds.right == 0, "measure should give zeros");
  ask([&](smalti_error* error) {
    return source.outline(source.self, missing, [](void*, const smalti_outline*) {}, nullptr, error);
  }).must_not_blame_itself("outline");

  subject.doing("a glyph a billion pixels tall");
  const smalti_affine huge{1e9F, 0, 0, 1e9F, 0, 0};
  ask([&](smalti_error* error) {
    return source.bitmap(source.self, font->glyph_for(font->self, 'a'), &huge, ignore, nullptr, error);
  }).must_not_blame_itself("bitmap");
}

Exercise font_loader_exercise(Subject& subject) {
  return [&subject](const TestHost& host) {
    Loader loader(subject, host);
    return use_font(*loader.must_open(loader.some_faces()[0].id), host);
  };
}

}  // namespace

Checks font_loader_checks() {
  return with_common_checks({{"listing", check_listing},
                             {"glyphs", check_glyphs},
                             {"keys", check_keys},
                             {"lifetime", check_font_lifetime},
                             {"shared-font", check_shared_font},
                             {"cut-off", check_cut_off_fonts},
                             {"limits", check_font_limits}},
                            font_loader_exercise);
}

}  // namespace smalti::kit
