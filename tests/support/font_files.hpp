// Small TrueType fonts, written byte by byte from the OpenType and WOFF specifications. They have 1000 units
// to the em, an ascent of 800 and a descent of 200. Their one character is a rectangle on the baseline.
#pragma once

#include <smalti/files.hpp>

#include <map>
#include <string>

namespace smalti::test {

struct FontRecipe {
  std::string family = "Blocks";
  int weight = 400;
  char32_t character = 'A';
  /// The advance is 100 more, and the height is 700.
  int width = 500;
  /// A weight axis from 100 to 900, along which the width and the advance go from 200 less to 200 more. Its
  /// two named instances lie at its ends.
  bool variable = false;
  /// 0 makes the glyph a red layer, and 1 a red paint graph.
  int colr_version = -1;
  /// The tag of the variable font's axis.
  std::string axis = "wght";
  /// A COLR table in place of that version's. The palette is red and blue.
  Bytes colr;
};

namespace font_files {

using Tables = std::map<std::string, Bytes>;

struct Writer {
  Bytes bytes;

  Writer& put(int size, std::initializer_list<long> values) {
    for (const long value : values) {
      for (int byte = size - 1; byte >= 0; --byte)
        bytes.push_back(static_cast<std::uint8_t>(value >> 8 * byte));
    }
    return *this;
  }
  Writer& u16(std::initializer_list<long> values) { return put(2, values); }
  Writer& u32(std::initializer_list<long> values) { return put(4, values); }
  template <class Range>
  Writer& raw(const Range& range) {
    bytes.insert(bytes.end(), range.begin(), range.end());
    return *this;
  }
  Writer& tag(std::string_view name) { return raw(name); }
  Writer& pad_to(std::size_t multiple) {
    bytes.resize((bytes.size() + multiple - 1) / multiple * multiple);
    return *this;
  }
};

inline long length(const Bytes& bytes) {
  return static_cast<long>(bytes.size());
}

inline void add_variations(Tables& tables, std::string_view axis) {
  constexpr long one = 0x10000;
  tables["fvar"] = Writer()
                       .u16({1, 0, 16, 2, 1, 20, 2, 8})
                       .tag(axis)
                       .u32({100 * one, 400 * one, 900 * one})
                       .u16({0, 1})
                       .u16({1, 0})
                       .u32({100 * one})
                       .u16({1, 0})
                       .u32({900 * one})
                       .bytes;
  // Two tuples, each with deltas for all four corners and the four phantom points.
  Writer glyph;
  glyph.u16({2, 16, 19, 0xa000, 0x4000, 19, 0xa000, -0x4000});
  for (const long by : {200, -200}) glyph.put(1, {0, 0x47}).u16({0, 0, by, by, 0, by, 0, 0}).put(1, {0x87});
  tables["gvar"] =
      Writer().u16({1, 0, 1, 0}).u32({28}).u16({3, 0}).u32({28}).u16({0, 0, 27, 27}).raw(glyph.bytes).bytes;
}

inline void add_colors(Tables& tables, int version) {
  tables["CPAL"] =
      Writer().u16({0, 2, 1, 2}).u32({14}).u16({0}).put(1, {0, 0, 255, 255, 255, 0, 0, 255}).bytes;
  if (version == 0) {
    tables["COLR"] = Writer().u16({0, 1}).u32({14, 20}).u16({1, 1, 0, 1, 2, 0}).bytes;
    return;
  }
  Writer colr;
  colr.u16({1, 0}).u32({0, 0}).u16({0}).u32({34, 0, 0, 0, 0}).u32({1}).u16({1}).u32({10});
  tables["COLR"] = colr.put(1, {10}).put(3, {6}).u16({2}).put(1, {2}).u16({0, 0x4000}).pad_to(16).bytes;
}

/// Glyph 1 is the character's and glyph 2 is its layer. In a colour font glyph 1 has no outline.
inline Tables tables_of(const FontRecipe& recipe) {
  const long w = recipe.width, advance = w + 100, name_size = 2 * static_cast<long>(recipe.family.size());
  const Bytes block =
      Writer().u16({1, 0, 0, w, 700, 3, 0}).put(1, {1, 1, 1, 1}).u16({0, 0, w, 0, 0, 700, 0, -700}).bytes;
  const long first = recipe.colr_version < 0 ? length(block) / 2 : 0;
  Writer name;
  name.u16({0, 1, 18, 3, 1, 0x409, 1, name_size, 0});
  for (const char letter : recipe.family) name.u16({letter});
  Tables tables{
      {"head", Writer()
                   .u32({0x10000, 0, 0, 0x5f0f3cf5})
                   .u16({0, 1000})
                   .u32({0, 0, 0, 0})
                   .u16({0, 0, w, 700, 0, 8, 2, 0, 0})
                   .bytes},
      {"hhea", Writer().u16({1, 0, 800, -200, 0, advance, 0, 0, w, 1, 0, 0, 0, 0, 0, 0, 0, 3}).bytes},
      {"maxp", Writer().u16({1, 0, 3, 4, 1, 0, 0, 2}).pad_to(32).bytes},
      {"OS/2", Writer().u16({0, advance, recipe.weight, 5}).pad_to(78).bytes},
      {"hmtx", Writer().u16({advance, 0, advance, 0, advance, 0}).bytes},
      {"cmap", Writer()
                   .u16({0, 1, 3, 10})
                   .u32({12})
                   .u16({12, 0})
                   .u32({28, 0, 1, recipe.character, recipe.character, 1})
                   .bytes},
      {"loca", Writer().u16({0, 0, first, first + length(block) / 2}).bytes},
      {"glyf", Writer().raw(first > 0 ? block : Bytes()).raw(block).bytes},
      {"name", name.bytes},
      {"post", Writer().u32({0x30000}).pad_to(32).bytes}};
  if (recipe.variable) add_variations(tables, recipe.axis);
  if (recipe.colr_version >= 0) add_colors(tables, recipe.colr_version);
  if (!recipe.colr.empty()) tables["COLR"] = recipe.colr;
  return tables;
}

}  // namespace font_files

/// `start` is where it will lie in a collection.
inline Bytes ttf_of(const FontRecipe& recipe, long start = 0) {
  using namespace font_files;
  const Tables tables = tables_of(recipe);
  const auto count = static_cast<long>(tables.size());
  Writer file, data;
  file.u32({0x10000}).u16({count, 128, 3, 16 * count - 128});
  for (const auto& [tag, table] : tables) {
    file.tag(tag).u32({0, start + 12 + 16 * count + length(data.bytes), length(table)});
    data.raw(table).pad_to(4);
  }
  return file.raw(data.bytes).bytes;
}

inline Bytes collection_of(const std::vector<FontRecipe>& recipes) {
  using namespace font_files;
  const auto count = static_cast<long>(recipes.size());
  Writer file, faces;
  file.tag("ttcf").u32({0x10000, count});
  for (const FontRecipe& recipe : recipes) {
    const long start = 12 + 4 * count + length(faces.bytes);
    file.u32({start});
    faces.raw(ttf_of(recipe, start));
  }
  return file.raw(faces.bytes).bytes;
}

/// Its tables are stored, not compressed.
inline Bytes woff_of(const FontRecipe& recipe) {
  using namespace font_files;
  const Tables tables = tables_of(recipe);
  const auto count = static_cast<long>(tables.size());
  Writer directory, data;
  for (const auto& [tag, table] : tables) {
    directory.tag(tag).u32({44 + 20 * count + length(data.bytes), length(table), length(table), 0});
    data.raw(table).pad_to(4);
  }
  Writer file;
  file.tag("wOFF")
      .u32({0x10000, 44 + 20 * count + length(data.bytes)})
      .u16({count, 0})
      .u32({length(ttf_of(recipe))});
  return file.pad_to(44).raw(directory.bytes).raw(data.bytes).bytes;
}

/// Its Brotli stream is one stored block. Every table is shorter than 128 bytes.
inline Bytes woff2_of(const FontRecipe& recipe) {
  using namespace font_files;
  const Tables tables = tables_of(recipe);
  Writer directory, data, stream, file;
  for (const auto& [tag, table] : tables) {
    directory.put(1, {tag == "glyf" || tag == "loca" ? 0xff : 0x3f}).tag(tag).put(1, {length(table)});
    data.raw(table);
  }
  const long block_header = (length(data.bytes) - 1) << 4 | 1 << 20;
  stream.put(1, {block_header, block_header >> 8, block_header >> 16}).raw(data.bytes).put(1, {3});
  const Bytes body = directory.raw(stream.bytes).pad_to(4).bytes;
  file.tag("wOF2").u32({0x10000, 48 + length(body)}).u16({static_cast<long>(tables.size()), 0});
  return file.u32({length(ttf_of(recipe)), length(stream.bytes)}).pad_to(48).raw(body).bytes;
}

}  // namespace smalti::test
