#include "text/paragraph/glyph_placement.hpp"

#include "text/lines/line_breaker.hpp"

namespace smalti::detail {
namespace {

class GlyphRunBuilder {
 public:
  explicit GlyphRunBuilder(const ParagraphData& paragraph)
      : edits_(paragraph.edits), text_(*paragraph.text) {}

  void add_text(const LineItem& item) {
    if (item.begin == item.end) return;
    const ShapedItem& shaped = *item.shaped;
    if (!continues_with(item)) {
      flush();
      first_ = &item;
      range_ = {item.begin, item.end};
    }
    range_ = {std::min(range_.begin, item.begin), std::max(range_.end, item.end)};

    // A ligature that crosses into another span is painted with the span in which it starts.
    std::optional<double> x;
    const auto add_cluster = [&](std::uint32_t begin, std::uint32_t end,
                                 std::span<const smalti_shaped_glyph> glyphs) {
      if (!x) {
        x = item.x +
            (item.right_to_left() ? -edits_.width_of(item.end, end) : edits_.width_of(item.begin, begin));
      }
      double pen = std::exchange(*x, *x + edits_.width_of(begin, end));
      if (end == begin + 1 && is_invisible(text_.string[begin])) return;
      range_.end = std::max(range_.end, end);
      for (const smalti_shaped_glyph& glyph : glyphs) {
        add(**shaped.font, glyph.glyph, {pen + glyph.offset.x * shaped.size, glyph.offset.y * shaped.size},
            {begin, end});
        pen += glyph.advance * shaped.size;
      }
    };
    shaped.for_each_cluster(item.begin, item.end, add_cluster);
  }

  void add_suffix(const LineItem& item) {
    flush();
    const LineSuffix suffix =
        item.kind == LineItem::Kind::hyphen ? hyphen_of(text_, item.node) : ellipsis_of(text_);
    std::string characters;
    for (std::uint32_t i = 0; i < suffix.count; ++i) {
      const auto begin = static_cast<std::uint32_t>(characters.size());
      append_utf8(characters, suffix.character);
      add(**suffix.font, suffix.glyph, {item.x + i * suffix.advance, 0},
          {begin, static_cast<std::uint32_t>(characters.size())});
    }
    emit(item, *suffix.font, suffix.size, std::move(characters));
  }

  std::vector<TextPaintItem> finish() {
    flush();
    return std::move(runs_);
  }

 private:
  bool continues_with(const LineItem& item) const {
    return first_ && item.node == first_->node && item.level == first_->level &&
           *item.shaped->font == *first_->shaped->font && item.shaped->size == first_->shaped->size &&
           (item.begin == range_.end || item.end == range_.begin);
  }

  void add(const FontInstance& font, std::uint32_t glyph, Point at, GlyphText::Cluster cluster) {
    if (const smalti_rect ink = font.glyph_bounds(glyph); !(ink.left < ink.right)) return;
    glyphs_.push_back({glyph, static_cast<float>(at.x), static_cast<float>(at.y)});
    clusters_.push_back(cluster);
  }

  /// Returns the run's text, and turns its clusters from code units into bytes of that.
  std::string to_utf8() {
    std::string bytes;
    offsets_.resize(range_.end - range_.begin + 1);
    for (std::size_t at = range_.begin; at < range_.end;) {
      const std::size_t begin = at;
      const char32_t character = next_character(std::u16string_view(text_.string).substr(0, range_.end), at);
      offsets_[begin - range_.begin] = offsets_[at - 1 - range_.begin] =
          static_cast<std::uint32_t>(bytes.size());
      append_utf8(bytes, character);
    }
    offsets_.back() = static_cast<std::uint32_t>(bytes.size());
    for (auto& [begin, end] : clusters_) {
      begin = offsets_[begin - range_.begin];
      end = offsets_[end - range_.begin];
    }
    return bytes;
  }

  void flush() {
    if (const LineItem* item = std::exchange(first_, nullptr))
      emit(*item, *item->shaped->font, item->shaped->size, to_utf8());
  }

  void emit(const LineItem& item, const FontPointer& font, double size, std::string characters) {
    const InlineNode& node = text_.nodes[item.node];
    if (!glyphs_.empty() && size > 0) {
      runs_.push_back({Glyphs{{0, item.baseline},
                              GlyphRun(Font(font), size, glyphs_, {std::move(characters), clusters_}),
                              node.style->fill_color.value_or(node.style->color)},
                       item.node, item.line, node.layer});
    }
    glyphs_.clear();
    clusters_.clear();
  }

  const ShapingEdits& edits_;
  const ShapedContent& text_;
  /// The first item of the run that is being built, and the code units of all its items.
  const LineItem* first_ = nullptr;
  GlyphText::Cluster range_;
  std::vector<Glyph> glyphs_;
  std::vector<GlyphText::Cluster> clusters_;
  std::vector<std::uint32_t> offsets_;
  std::vector<TextPaintItem> runs_;
};

}  // namespace

std::vector<TextPaintItem> place_glyphs(const ParagraphData& paragraph, std::span<const LineItem> items) {
  GlyphRunBuilder builder(paragraph);
  for (const LineItem& item : items) {
    if (item.kind == LineItem::Kind::text) {
      builder.add_text(item);
    } else {
      builder.add_suffix(item);
    }
  }
  return builder.finish();
}

}  // namespace smalti::detail
