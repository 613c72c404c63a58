#pragma once

#include <dlfcn.h>
#include <smalti/sdk/font_loader.h>
#include <smalti/sdk/plugin.h>

#include <numeric>

#include "support/font_files.hpp"
#include "support/workspace.hpp"

namespace smalti::test {

using OpenFont = std::unique_ptr<const smalti_font, void (*)(const smalti_font*)>;

/// One loader's built file, driven through the C interface with no engine.
class LoaderHarness {
 public:
  struct Listed {
    std::string family;
    smalti_face face;
  };

  explicit LoaderHarness(const std::string& id, const std::filesystem::path& folder = {}) {
    void* library = dlopen((PLUGINS "/smalti-" + id + ".so").c_str(), RTLD_NOW | RTLD_LOCAL);
    REQUIRE(library);
    const auto entry =
        reinterpret_cast<decltype(&smalti_plugin_entry)>(dlsym(library, SMALTI_PLUGIN_ENTRY_NAME));
    table_ = static_cast<const smalti_font_loader*>(entry(SMALTI_INTERFACE_FONT_LOADER));
    const char* name = folder.c_str();
    const smalti_font_loader_options options{sizeof options, folder.empty() ? 0U : 1U, &name};
    REQUIRE(table_->create(&host_, &options, &loader_, &error) == SMALTI_OK);
  }
  LoaderHarness(const LoaderHarness&) = delete;
  ~LoaderHarness() { table_->destroy(loader_); }

  std::vector<Listed> add(ByteView bytes, const char* family = "") {
    const smalti_font_file file{sizeof file, bytes.data(), bytes.size(), "given.ttf", family};
    return list(table_->add, &file);
  }
  std::vector<Listed> family(const char* name) { return list(table_->find_family, name); }
  std::vector<Listed> fallbacks(char32_t character, const char* language = "", bool color = false) {
    const smalti_fallback_query query{sizeof query, character, color, language};
    return list(table_->find_fallback, &query);
  }
  OpenFont open(const Listed& listed, std::span<const smalti_font_setting> variations = {}) {
    const smalti_font_options options{sizeof options, 0, variations.data(),
                                      static_cast<std::uint32_t>(variations.size())};
    const smalti_font* font = nullptr;
    REQUIRE(table_->open(loader_, listed.face.id, &options, &font, &error) == SMALTI_OK);
    return {font, [](const smalti_font* it) { it->close(it->self); }};
  }

  /// Of the last call that listed faces.
  smalti_status status = SMALTI_OK;
  smalti_error error{};
  std::string log;
  /// How many tasks the loader has given to the host's threads.
  std::uint32_t parallel_tasks = 0;

 private:
  template <class Function, class Question>
  std::vector<Listed> list(Function function, Question question) {
    std::vector<Listed> faces;
    const smalti_face_receiver keep = [](void* all, const smalti_face* face) {
      static_cast<std::vector<Listed>*>(all)->push_back({face->family, *face});
    };
    status = function(loader_, question, keep, &faces, &error);
    return faces;
  }

  smalti_host host_{sizeof host_, 1, this,
                    [](void* self, smalti_log_level, const char* message) {
                      static_cast<LoaderHarness*>(self)->log += message;
                    },
                    [](void* self, std::uint32_t count, smalti_task task, void* context) {
                      static_cast<LoaderHarness*>(self)->parallel_tasks += count;
                      for (std::uint32_t index = 0; index < count; ++index) task(context, index, 0);
                    }};
  const smalti_font_loader* table_ = nullptr;
  void* loader_ = nullptr;
};

/// How many pixels' worth of ink the character has at 10 pixels to the em, a quarter pixel to the right.
inline double ink_at_ten_pixels(const smalti_font& font, char32_t character) {
  const smalti_affine to_pixels{10, 0, 0, 10, 0.25F, 0};
  const smalti_glyph_bitmap_receiver add_up = [](void* sum, const smalti_glyph_bitmap* bitmap) {
    const std::size_t size = std::size_t{bitmap->stride} * (bitmap->bounds.bottom - bitmap->bounds.top);
    *static_cast<double*>(sum) = std::accumulate(bitmap->pixels, bitmap->pixels + size, 0.0) / 255;
  };
  double sum = 0;
  smalti_error error;
  REQUIRE(font.glyphs->bitmap(font.glyphs->self, font.glyph_for(font.self, character), &to_pixels, add_up,
                              &sum, &error) == SMALTI_OK);
  return sum;
}

}  // namespace smalti::test
