#include "svg/fonts.hpp"

#include <pango/pangocairo.h>
#include <pango/pangofc-fontmap.h>
#include <smalti/sdk/abi.h>

#include <string>
#include <vector>

namespace smalti::codecs {
namespace {

struct FontSelection {
  std::vector<std::string> folders;
  bool system = true;

  bool operator==(const FontSelection&) const = default;
};

const FcChar8* fc_string(const std::string& text) {
  return reinterpret_cast<const FcChar8*>(text.c_str());
}

/// Without the system's configuration, nothing says what the generic families are. Each becomes the family
/// with the shortest name that has the telling word, and any other name falls back to a sans-serif.
void add_generic_families(FcConfig* config) {
  const FcFontSet* fonts = FcConfigGetFonts(config, FcSetApplication);
  std::string serif, sans, mono;
  for (int i = 0; fonts && i < fonts->nfont; ++i) {
    FcChar8* name = nullptr;
    if (FcPatternGetString(fonts->fonts[i], FC_FAMILY, 0, &name) != FcResultMatch) continue;
    const std::string family = reinterpret_cast<const char*>(name);
    const auto has = [&](const char* word) { return family.find(word) != family.npos; };
    std::string* best = has("Mono") ? &mono : has("Sans") ? &sans : has("Serif") ? &serif : nullptr;
    if (best && (best->empty() || std::pair(family.size(), family) < std::pair(best->size(), *best)))
      *best = family;
  }
  std::string rules = "<fontconfig>";
  const auto add = [&](const char* format, auto... arguments) {
    rules += Owned<gchar, g_free>(g_markup_printf_escaped(format, arguments...)).get();
  };
  for (const auto& [generic, family] : {std::pair("serif", serif), {"sans-serif", sans}, {"monospace", mono}})
    if (!family.empty())
      add("<alias><family>%s</family><prefer><family>%s</family></prefer></alias>", generic, family.c_str());
  if (!sans.empty())
    add("<match><edit name='family' mode='append_last'><string>%s</string></edit></match>", sans.c_str());
  FcConfigParseAndLoadFromMemory(config, fc_string(rules + "</fontconfig>"), FcFalse);
}

Owned<PangoFontMap> make_font_map(const FontSelection& selection) {
  const Owned<FcConfig, FcConfigDestroy> config(selection.system ? FcInitLoadConfigAndFonts()
                                                                 : FcConfigCreate());
  Owned<PangoFontMap> map(pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT));
  if (!config || !map) throw std::bad_alloc();
  for (const std::string& folder : selection.folders) FcConfigAppFontAddDir(config.get(), fc_string(folder));
  if (!selection.system) add_generic_families(config.get());
  pango_fc_font_map_set_config(PANGO_FC_FONT_MAP(map.get()), config.get());
  return map;
}

}  // namespace

EngineFonts::EngineFonts(const smalti_host& host) {
  FontSelection wanted;
  if (SMALTI_HAS(smalti_host, &host, system_fonts))
    wanted = {{host.font_folders, host.font_folders + host.font_folder_count}, host.system_fonts != 0};
  // Listing fonts is slow, so the last map is kept.
  thread_local FontSelection selection;
  thread_local Owned<PangoFontMap> map;
  if (!map || selection != wanted) {
    map = make_font_map(wanted);
    selection = wanted;
  }
  FcConfig* config = pango_fc_font_map_get_config(PANGO_FC_FONT_MAP(map.get()));
  const auto has_fonts = [config](FcSetName name) {
    const FcFontSet* fonts = FcConfigGetFonts(config, name);
    return fonts && fonts->nfont > 0;
  };
  empty_ = !has_fonts(FcSetSystem) && !has_fonts(FcSetApplication);

  previous_.reset(PANGO_FONT_MAP(g_object_ref(pango_cairo_font_map_get_default())));
  pango_cairo_font_map_set_default(PANGO_CAIRO_FONT_MAP(map.get()));
}

EngineFonts::~EngineFonts() {
  pango_cairo_font_map_set_default(PANGO_CAIRO_FONT_MAP(previous_.get()));
}

}  // namespace smalti::codecs
