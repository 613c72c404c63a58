// The plugin as a file: its manifest, its symbols and its tables.
#include <link.h>
#include <smalti/sdk/backend.h>
#include <smalti/sdk/color_converter.h>
#include <smalti/sdk/font_loader.h>
#include <smalti/sdk/image_decoder.h>
#include <smalti/sdk/image_encoder.h>
#include <smalti/sdk/parser.h>
#include <smalti/sdk/plugin.h>

#include "check.hpp"
#include "contract/sizes.hpp"
#include "subject.hpp"

namespace smalti::kit {
namespace {

void check_manifest(Subject& subject) {
  const sdk::Manifest& manifest = subject.manifest();
  require(!subject.offers(SMALTI_INTERFACE_IMAGE_ENCODER) || !manifest.extensions.empty(),
          "it offers an encoder, which is picked by extension, and names no extension");
  for (const std::string& extension : manifest.extensions)
    require(!extension.empty() && extension.find_first_of(".ABCDEFGHIJKLMNOPQRSTUVWXYZ") == std::string::npos,
            "the extension '", extension, "' should be in lower case, without a dot");
}

template <class Record>
Record record_at(ByteView file, std::size_t offset) {
  require(offset <= file.size() && sizeof(Record) <= file.size() - offset, "it is not a whole ELF library");
  Record record;
  std::memcpy(&record, &file[offset], sizeof record);
  return record;
}

struct Linkage {
  std::vector<std::string> exported, needed;
};

Linkage read_linkage(ByteView file) {
  const auto header = record_at<ElfW(Ehdr)>(file, 0);
  require(std::memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 && header.e_shentsize == sizeof(ElfW(Shdr)),
          "it is not an ELF library of this machine's kind");
  const auto section = [&](std::size_t index) {
    return record_at<ElfW(Shdr)>(file, header.e_shoff + index * sizeof(ElfW(Shdr)));
  };
  const auto name_in = [&](const ElfW(Shdr) & user, std::size_t offset) {
    std::string name;
    const std::size_t start = section(user.sh_link).sh_offset + offset;
    while (const char c = record_at<char>(file, start + name.size())) name += c;
    return name;
  };
  Linkage linkage;
  for (std::size_t index = 0; index < header.e_shnum; ++index) {
    const ElfW(Shdr) it = section(index);
    for (std::size_t at = 0; it.sh_type == SHT_DYNSYM && at < it.sh_size; at += sizeof(ElfW(Sym))) {
      const auto symbol = record_at<ElfW(Sym)>(file, it.sh_offset + at);
      if (symbol.st_shndx != SHN_UNDEF && ELF64_ST_BIND(symbol.st_info) != STB_LOCAL)
        linkage.exported.push_back(name_in(it, symbol.st_name));
    }
    for (std::size_t at = 0; it.sh_type == SHT_DYNAMIC && at < it.sh_size; at += sizeof(ElfW(Dyn))) {
      const auto entry = record_at<ElfW(Dyn)>(file, it.sh_offset + at);
      if (entry.d_tag == DT_NEEDED) linkage.needed.push_back(name_in(it, entry.d_un.d_val));
    }
  }
  return linkage;
}

void check_symbols(Subject& subject) {
  const auto [exported, needed] = read_linkage(read_sample(subject.file).bytes);
  require(std::ranges::count(exported, SMALTI_PLUGIN_ENTRY_NAME) > 0,
          "it does not export " SMALTI_PLUGIN_ENTRY_NAME);
  // Some linkers export their own marks.
  constexpr std::string_view allowed[] = {
      SMALTI_PLUGIN_ENTRY_NAME, "_init", "_fini", "_end", "_edata", "__bss_start"};
  for (const std::string& name : exported)
    require(std::ranges::count(allowed, name) > 0, "it exports ", name,
            ", which can clash with the app's symbols; export only " SMALTI_PLUGIN_ENTRY_NAME);
  for (const std::string& name : needed)
    require(!name.starts_with("libsmalti.") && !name.starts_with("libsmalti-formats.") &&
                !name.starts_with("libsmalti-layout."),
            "it links ", name, ", and should use only the SDK");
}

void check_loading(Subject& subject) {
  require(subject.entry("no-such-interface") == nullptr,
          "its entry gives a table for an id that it cannot know");
}

/// `is_whole` says whether a table has the functions that `needs` names.
template <class Table, class IsWhole>
void check_table(Subject& subject, const char* id, const char* needs, IsWhole is_whole) {
  const auto* table = static_cast<const Table*>(subject.entry(id));
  if (!subject.offers(id)) {
    require(table == nullptr, "it has a '", id, "' table, which its manifest does not offer");
    return;
  }
  require(sdk::is_long_enough(table), "the '", id, "' table has a struct_size of ", table->struct_size,
          ", and needs ", sdk::least_size<Table>());
  require(is_whole(*table), "the '", id, "' table needs ", needs);
}

void check_tables(Subject& subject) {
  for (const std::string& id : subject.manifest().interfaces)
    require(subject.entry(id.c_str()) != nullptr, "its manifest offers '", id, "', but it has no such table");
  check_table<smalti_image_decoder>(
      subject, SMALTI_INTERFACE_IMAGE_DECODER,
      "open, close, read_frame or rasterize, and recognizes if the manifest has no signature", [&](auto& it) {
        return it.open && it.close && (it.read_frame || it.rasterize) &&
               (it.recognizes || !subject.manifest().signatures.empty());
      });
  check_table<smalti_image_encoder>(subject, SMALTI_INTERFACE_IMAGE_ENCODER, "formats and encode",
                                    [](auto& it) { return it.formats && it.encode; });
  check_table<smalti_color_converter>(subject, SMALTI_INTERFACE_COLOR_CONVERTER, "to_srgb",
                                      [](auto& it) { return it.to_srgb != nullptr; });
  check_table<smalti_parser>(subject, SMALTI_INTERFACE_PARSER, "parse",
                             [](auto& it) { return it.parse != nullptr; });
  check_table<smalti_font_loader>(subject, SMALTI_INTERFACE_FONT_LOADER, "all its functions", [](auto& it) {
    return it.create && it.destroy && it.add && it.find_family && it.find_fallback && it.open;
  });
  check_table<smalti_backend>(subject, SMALTI_INTERFACE_BACKEND, "create, destroy and draw",
                              [](auto& it) { return it.create && it.destroy && it.draw; });
}

}  // namespace

Checks library_checks() {
  return {{"manifest", check_manifest},
          {"symbols", check_symbols},
          {"loading", check_loading},
          {"tables", check_tables}};
}

}  // namespace smalti::kit
