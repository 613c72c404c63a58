#include "fonts.hpp"

#include <smalti/sdk/mock_font.hpp>

#include "contract/sizes.hpp"
#include "memory.hpp"

namespace smalti::kit {
namespace {

/// `call` takes a receiver, its context and a smalti_error*.
template <class Call>
Listing list_faces(const Call& call) {
  struct Context {
    std::vector<ListedFace> faces;
    bool all_valid = true;
  } context;
  const smalti_face_receiver receive = [](void* opaque, const smalti_face* face) {
    Context& it = *static_cast<Context*>(opaque);
    if (sdk::is_long_enough(face) && face->family && face->least_weight <= face->most_weight &&
        face->least_stretch <= face->most_stretch)
      it.faces.push_back({face->id, face->family});
    else
      it.all_valid = false;
  };
  const Answer answer = ask([&](smalti_error* error) { return call(receive, &context, error); });
  require(context.all_valid,
          "a face lacks its struct_size or its family, or has a range that runs backwards");
  return {answer, context.faces};
}

void check_font_table(const smalti_font* font) {
  require(sdk::is_long_enough(font) && sdk::is_long_enough(font->info) && sdk::is_long_enough(font->glyphs),
          "the font, its info or its glyph source is null, or has too small a struct_size");
  require(font->glyph_for && font->measure && font->has_feature && font->shape && font->memory &&
              font->trim && font->close && font->glyphs->outline && font->glyphs->bitmap,
          "a function of the font is null");
  const smalti_font_info& info = *font->info;
  require(info.family && info.style && info.postscript_name && info.format,
          "a string of the font's info is null");
}

}  // namespace

Loader::Loader(Subject& subject, const TestHost& host)
    : subject_(subject),
      table_(subject.table<smalti_font_loader>(SMALTI_INTERFACE_FONT_LOADER)),
      host_(host) {
  std::vector<const char*> folders;
  folders.reserve(subject.font_folders.size());
  for (const std::string& folder : subject.font_folders) folders.push_back(folder.c_str());
  const auto options = host.sized(smalti_font_loader_options{
      .folder_count = static_cast<uint32_t>(folders.size()), .folders = folders.data()});
  void* created = nullptr;
  ask([&](smalti_error* error) {
    return table_.create(host.table(), &options.known, &created, error);
  }).must_succeed("create");
  instance_ = std::shared_ptr<void>(created, table_.destroy);
}

Listing Loader::add(const std::string& name, ByteView file) {
  // Its pages go when this returns, which shows a loader that does not copy them.
  const GuardedBytes fenced(file);
  const auto given = host_.sized(
      smalti_font_file{.bytes = fenced.view().data, .size = file.size(), .name = name.c_str(), .family = ""});
  return list_faces([&](auto... rest) { return table_.add(instance_.get(), &given.known, rest...); });
}

std::vector<ListedFace> Loader::find_family(const std::string& family) {
  const Listing found =
      list_faces([&](auto... rest) { return table_.find_family(instance_.get(), family.c_str(), rest...); });
  found.answer.must_succeed("find_family");
  return found.faces;
}

std::vector<ListedFace> Loader::find_fallback(uint32_t character) {
  const auto query = host_.sized(smalti_fallback_query{.character = character, .language = ""});
  const Listing found =
      list_faces([&](auto... rest) { return table_.find_fallback(instance_.get(), &query.known, rest...); });
  found.answer.must_succeed("find_fallback");
  return found.faces;
}

OpenFont Loader::open(uint64_t face, Answer& answer, smalti_font_options options) {
  const auto sized = host_.sized(options);
  const smalti_font* font = nullptr;
  answer = ask(
      [&](smalti_error* error) { return table_.open(instance_.get(), face, &sized.known, &font, error); });
  if (!answer) return nullptr;
  check_font_table(font);
  return {font, [](const smalti_font* it) { it->close(it->self); }};
}

OpenFont Loader::must_open(uint64_t face, const smalti_font_options& options) {
  Answer answer;
  OpenFont font = open(face, answer, options);
  answer.must_succeed("open");
  return font;
}

std::vector<ListedFace> Loader::some_faces() {
  constexpr std::size_t enough = 4;
  std::vector<ListedFace> faces;
  const auto keep = [&faces](const std::vector<ListedFace>& found) {
    for (const ListedFace& face : found)
      if (faces.size() < enough && std::ranges::count(faces, face.id, &ListedFace::id) == 0)
        faces.push_back(face);
  };
  for (const auto& [name, file] : font_samples(subject_)) {
    const Listing added = add(name, file);
    if (added.answer.status != SMALTI_ERROR_UNSUPPORTED) added.answer.must_succeed("add");
    keep(added.faces);
  }
  keep(find_fallback('a'));
  keep(find_fallback(0));
  if (faces.empty()) skip("it has no font; give it a file or a folder with --font");
  return faces;
}

std::vector<Sample> font_samples(const Subject& subject) {
  std::vector<Sample> samples = subject.fonts;
  samples.push_back({"a mock font", sdk::MockFont("Mock").with_glyphs(U"Ta", 600, 500, 700).bytes()});
  return samples;
}

}  // namespace smalti::kit
