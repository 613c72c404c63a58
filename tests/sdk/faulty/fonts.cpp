#include <smalti/sdk/font_loader.h>

#include <cctype>

#include "fault.hpp"

namespace faulty {
namespace {

const auto& working_loader = working_table<smalti_font_loader>(WORKING_LOADER, SMALTI_INTERFACE_FONT_LOADER);
std::atomic<int> loaders_alive;

/// It is its own `self`.
struct Font {
  const smalti_font* working;
  smalti_font table;
  smalti_glyph_source glyphs;
};

const smalti_font& working_font(void* self) {
  return *static_cast<Font*>(self)->working;
}

template <auto function, class... Arguments>
auto pass_on(void* self, Arguments... arguments) {
  return (working_font(self).*function)(working_font(self).self, arguments...);
}

smalti_status shape_text(void* self, const smalti_shaping* given, smalti_shaped_receiver receive,
                         void* context, smalti_error* error) {
  if ((has("font-needs-loader") && loaders_alive == 0) ||
      (has("font-needs-main-thread") && !is_on_main_thread()))
    std::abort();
  smalti_shaping shaping = *given;
  if (has("shapes-all-the-text")) shaping.begin = 0;
  return pass_on<&smalti_font::shape>(self, &shaping, receive, context, error);
}

void measure_glyph(void* self, uint32_t glyph, smalti_glyph_metrics* metrics) {
  if (has("trusts-glyph-ids") && glyph >= working_font(self).info->glyph_count) std::abort();
  pass_on<&smalti_font::measure>(self, glyph, metrics);
  if (has("measures-upwards"))
    metrics->bounds = {metrics->bounds.left, -metrics->bounds.bottom, metrics->bounds.right,
                       -metrics->bounds.top};
}

smalti_status open_font(void* loader, uint64_t face, const smalti_font_options* options,
                        const smalti_font** opened, smalti_error* error) {
  const smalti_font* working = nullptr;
  if (const smalti_status status = working_loader.open(loader, face, options, &working, error)) return status;
  Font* font = new Font{working, {}, *working->glyphs};
  if (has("has-one-key")) font->glyphs.key = 1;
  font->table = {sizeof(smalti_font),
                 font,
                 working->info,
                 &font->glyphs,
                 pass_on<&smalti_font::glyph_for>,
                 measure_glyph,
                 pass_on<&smalti_font::has_feature>,
                 shape_text,
                 pass_on<&smalti_font::memory>,
                 pass_on<&smalti_font::trim>,
                 [](void* self) {
                   pass_on<&smalti_font::close>(self);
                   delete static_cast<Font*>(self);
                 }};
  *opened = &font->table;
  return SMALTI_OK;
}

smalti_status create_loader(const smalti_host* host, const smalti_font_loader_options* options, void** loader,
                            smalti_error* error) {
  if (const smalti_status status = begin(host, error)) return status;
  ++loaders_alive;
  return working_loader.create(host, options, loader, error);
}

void destroy_loader(void* loader) {
  --loaders_alive;
  working_loader.destroy(loader);
}

smalti_status add_file(void* loader, const smalti_font_file* file, smalti_face_receiver receive,
                       void* context, smalti_error* error) {
  const smalti_status status = working_loader.add(loader, file, receive, context, error);
  return status != SMALTI_OK && has("blames-itself") ? SMALTI_ERROR_INTERNAL : status;
}

smalti_status find_family(void* loader, const char* family, smalti_face_receiver receive, void* context,
                          smalti_error* error) {
  if (has("minds-letter-case") && std::isupper(static_cast<unsigned char>(family[1])) != 0) return SMALTI_OK;
  return working_loader.find_family(loader, family, receive, context, error);
}

}  // namespace

smalti::sdk::Interface font_loader() {
  static const smalti_font_loader table{sizeof table, create_loader, destroy_loader,
                                        add_file,     find_family,   working_loader.find_fallback,
                                        open_font};
  return {SMALTI_INTERFACE_FONT_LOADER, &table};
}

}  // namespace faulty
