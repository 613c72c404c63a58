// Reads COLR version 1 paint graphs (OpenType 1.9, "COLR - Color Table").
//
// FreeType has an API for this, but before 2.13 it is marked experimental, reads no variable paint, and has
// structs of another layout. HarfBuzz's came with 7.0. Debian 12 has neither, so the table is read here.
//
// A graph can share subgraphs and can have cycles. It is expanded into a tree, within a budget; a paint that
// is its own ancestor is left out, as the specification asks.
#include "face/colr/colr_table.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

namespace smalti::fonts {
namespace {

constexpr std::size_t max_paint_depth = 64;
/// In colour stops and variation regions, of which a paint counts as 16. The largest emoji of Noto have a few
/// thousand paints.
constexpr std::uint64_t max_paint_work = 1 << 20, work_per_paint = 16;

/// The first of `count` sorted records whose 16-bit key is not below `glyph`. Empty if there is none.
TableBytes lower_bound(TableBytes records, std::uint32_t count, std::uint64_t record_size,
                       std::uint64_t key_at, std::uint32_t glyph) {
  const auto all = std::views::iota(
      0U, static_cast<unsigned>(std::min<std::uint64_t>(count, records.size() / record_size)));
  const auto found = std::ranges::partition_point(
      all, [&](std::uint32_t index) { return records.u16(index * record_size + key_at) < glyph; });
  return found == all.end() ? TableBytes() : records.from(*found * record_size);
}

}  // namespace

class PaintReader {
 public:
  PaintReader(const ColrTable& table, smalti_color foreground) : table_(table), foreground_(foreground) {}

  PaintNode read_glyph(std::uint32_t glyph, const smalti_affine& to_ems) {
    PaintNode root = read(table_.root_paint(glyph), to_ems);
    const TableBytes box = table_.clip_box(glyph);
    if (box.empty()) return root;
    Fields fields = fields_of(box.from(1), 8, box.u8(0) == 2);
    PaintNode clip{.kind = PaintNode::Kind::box_clip, .to_ems = to_ems};
    clip.box = {fields.length(), fields.length(), fields.length(), fields.length()};
    clip.children.push_back(std::move(root));
    return clip;
  }

 private:
  /// Reads the numbers of a record in their order, each with its delta.
  struct Fields {
    PaintReader& reader;
    TableBytes rest;
    std::optional<std::uint32_t> variation_index;

    float next(std::uint64_t size, bool is_signed) {
      const float value =
          is_signed ? static_cast<float>(rest.signed_at(0, size)) : static_cast<float>(rest.u16(0));
      rest = rest.from(size);
      return value +
             (variation_index ? reader.table_.variations_.delta((*variation_index)++, reader.work_) : 0);
    }
    /// FWORD, UFWORD, F2DOT14 and Fixed.
    float length() { return next(2, true); }
    float radius() { return next(2, false); }
    float fraction() { return next(2, true) / 16384; }
    float fixed() { return next(4, true) / 65536; }
    smalti_point point() { return {length(), length()}; }
    float radians() { return fraction() * std::numbers::pi_v<float>; }
  };

  /// In a variable record, the index of the first delta follows the `size` bytes of numbers.
  Fields fields_of(TableBytes record, std::uint64_t size, bool is_variable) {
    const bool varies = is_variable && record.u32(size) != UINT32_MAX;
    return {*this, record, varies ? std::optional(record.u32(size)) : std::nullopt};
  }

  void spend(std::uint64_t work) {
    work_ += work;
    if (work_ > max_paint_work || ancestors_.size() > max_paint_depth)
      throw table_.file_.damaged("a colour glyph has too many paints");
  }

  Rgba color_of(std::uint32_t index, float alpha) const {
    const hb_color_t color = palette_color(table_.font_, index, foreground_);
    const auto unit = [](unsigned level) { return static_cast<float>(level) / 255; };
    return {unit(hb_color_get_red(color)), unit(hb_color_get_green(color)), unit(hb_color_get_blue(color)),
            unit(hb_color_get_alpha(color)) * std::clamp(alpha, 0.0F, 1.0F)};
  }

  ColorLine read_color_line(TableBytes line, bool is_variable) {
    ColorLine colors{.extend = static_cast<ColorLine::Extend>(line.u8(0) <= 2 ? line.u8(0) : 0)};
    for (std::uint64_t i = 0; i < line.u16(1); ++i) {
      spend(1);
      const TableBytes stop = line.from(3 + i * (is_variable ? 10 : 6));
      Fields fields = fields_of(stop, 6, is_variable);
      const float offset = fields.fraction();
      fields.rest = stop.from(4);
      colors.stops.push_back({offset, color_of(stop.u16(2), fields.fraction())});
    }
    std::ranges::stable_sort(colors.stops, {}, &ColorLine::Stop::offset);
    return colors;
  }

  /// An odd format is the variable form of the one before it.
  void read_fill(TableBytes paint, PaintNode& node) {
    const std::uint32_t format = paint.u8(0) & ~1U;
    const bool is_variable = paint.u8(0) != format;
    node.kind = PaintNode::Kind::fill;
    if (format == 2) {
      node.colors.stops = {{0, color_of(paint.u16(1), fields_of(paint.from(3), 2, is_variable).fraction())}};
      return;
    }
    node.colors = read_color_line(paint.follow(1, 3), is_variable);
    Fields fields = fields_of(paint.from(4), format == 8 ? 8 : 12, is_variable);
    if (format == 4) {
      node.shape.kind = GradientShape::Linear{fields.point(), fields.point(), fields.point()};
    } else if (format == 6) {
      GradientShape::Radial radial{};
      radial.start = fields.point();
      radial.start_radius = fields.radius();
      radial.end = fields.point();
      radial.end_radius = fields.radius();
      node.shape.kind = radial;
    } else {
      // An angle is stored in half turns, less one.
      node.shape.kind =
          GradientShape::Sweep{fields.point(), (fields.fraction() + 1) / 2, (fields.fraction() + 1) / 2};
    }
  }

  /// Formats 12 to 31. From 16 on, each has a twin that ends with a centre.
  smalti_affine read_transform(TableBytes paint) {
    const std::uint32_t format = paint.u8(0) & ~1U;
    const bool is_variable = paint.u8(0) != format, has_center = format >= 16 && (format & 2) != 0;
    if (format == 12) {
      Fields matrix = fields_of(paint.follow(4, 3), 24, is_variable);
      return {matrix.fixed(), matrix.fixed(), matrix.fixed(), matrix.fixed(), matrix.fixed(), matrix.fixed()};
    }
    const std::uint32_t kind = has_center ? format - 2 : format;
    Fields fields =
        fields_of(paint.from(4), (kind == 20 || kind == 24 ? 2 : 4) + (has_center ? 4 : 0), is_variable);
    smalti_affine matrix{};
    if (kind == 14) {
      matrix = {1, 0, 0, 1, fields.length(), fields.length()};
    } else if (kind == 16 || kind == 20) {
      matrix.a = fields.fraction();
      matrix.d = kind == 16 ? fields.fraction() : matrix.a;
    } else if (kind == 24) {
      const float angle = fields.radians();
      matrix = {std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle), 0, 0};
    } else {
      const float along_x = std::tan(fields.radians());
      matrix = {1, std::tan(fields.radians()), -along_x, 1, 0, 0};
    }
    if (!has_center) return matrix;
    const auto [x, y] = fields.point();
    return smalti_affine{1, 0, 0, 1, x, y} * matrix * smalti_affine{1, 0, 0, 1, -x, -y};
  }

  /// A paint of an unknown format paints nothing.
  PaintNode read_by_format(TableBytes paint, const smalti_affine& to_ems) {
    const std::uint32_t format = paint.u8(0);
    PaintNode node{.to_ems = to_ems};
    if (format == 1) {
      const std::uint64_t first = paint.u32(2),
                          end = std::min<std::uint64_t>(first + paint.u8(1), table_.layers_.u32(0));
      for (std::uint64_t layer = first; layer < end; ++layer)
        node.children.push_back(read(table_.layers_.follow(4 + 4 * layer, 4), to_ems));
    } else if (format >= 2 && format <= 9) {
      read_fill(paint, node);
    } else if (format == 10) {
      node.kind = PaintNode::Kind::glyph_clip;
      node.glyph = paint.u16(4);
      node.children.push_back(read(paint.follow(1, 3), to_ems));
    } else if (format == 11) {
      return read_glyph(paint.u16(1), to_ems);
    } else if (format >= 12 && format <= 31) {
      return read(paint.follow(1, 3), to_ems * read_transform(paint));
    } else if (format == 32 && paint.u8(4) <= static_cast<std::uint32_t>(CompositeMode::luminosity)) {
      node.kind = PaintNode::Kind::composite;
      node.mode = static_cast<CompositeMode>(paint.u8(4));
      node.children.push_back(read(paint.follow(5, 3), to_ems));
      node.children.push_back(read(paint.follow(1, 3), to_ems));
    }
    return node;
  }

  PaintNode read(TableBytes paint, const smalti_affine& to_ems) {
    spend(work_per_paint);
    if (paint.empty() || std::ranges::count(ancestors_, paint.address()) > 0) return {};
    ancestors_.push_back(paint.address());
    PaintNode node = read_by_format(paint, to_ems);
    ancestors_.pop_back();
    return node;
  }

  const ColrTable& table_;
  smalti_color foreground_;
  std::vector<const std::uint8_t*> ancestors_;
  std::uint64_t work_ = 0;
};

ColrTable::ColrTable(const Shaper& font, const FontFile& file)
    : font_(font),
      file_(file),
      blob_(hb_face_reference_table(font.face(), HB_TAG('C', 'O', 'L', 'R')), hb_blob_destroy) {
  unsigned size = 0, axes = 0;
  const char* bytes = hb_blob_get_data(blob_.get(), &size);
  const TableBytes header({reinterpret_cast<const std::uint8_t*>(bytes), size});
  if (header.u16(0) == 0) return;
  base_glyphs_ = header.follow(14, 4);
  layers_ = header.follow(18, 4);
  clips_ = header.follow(22, 4);
  const int* coordinates = hb_font_get_var_coords_normalized(font.font(), &axes);
  variations_ = ItemVariations(header.follow(30, 4), header.follow(26, 4), {coordinates, axes});
}

TableBytes ColrTable::root_paint(std::uint32_t glyph) const {
  const TableBytes record = lower_bound(base_glyphs_.from(4), base_glyphs_.u32(0), 6, 0, glyph);
  return record.empty() || record.u16(0) != glyph ? TableBytes() : base_glyphs_.from(record.u32(2));
}

TableBytes ColrTable::clip_box(std::uint32_t glyph) const {
  const TableBytes record = lower_bound(clips_.from(5), clips_.u32(1), 7, 2, glyph);
  return record.empty() || record.u16(0) > glyph ? TableBytes() : clips_.from(record.unsigned_at(4, 3));
}

std::optional<PaintNode> ColrTable::paint_graph(std::uint32_t glyph, const smalti_affine& to_ems,
                                                smalti_color foreground) const {
  if (root_paint(glyph).empty()) return std::nullopt;
  return PaintReader(*this, foreground).read_glyph(glyph, to_ems);
}

hb_color_t palette_color(const Shaper& font, std::uint32_t index, smalti_color foreground) {
  hb_color_t color = HB_COLOR(foreground.b, foreground.g, foreground.r, 255);
  unsigned one = 1;
  hb_ot_color_palette_get_colors(font.face(), 0, index, &one, &color);
  return color;
}

}  // namespace smalti::fonts
