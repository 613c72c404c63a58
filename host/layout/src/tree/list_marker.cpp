#include "tree/list_marker.hpp"

namespace smalti::layout {

std::unique_ptr<InlineContent> marker_content(const Node& item) {
  const ListStyle& list = *item.element.list;
  const LayoutBox& box = *item.box;
  if (list.type == ListStyleType::none && !list.image && !list.text) return nullptr;

  auto content = std::make_unique<InlineContent>();
  InlineItem& marker =
      content->items.emplace_back(InlineItem{.right_to_left = box.right_to_left,
                                             .element = &item.element,
                                             .style = list.text_style ? list.text_style : box.text_style});
  if (list.image || (!list.text && list.type <= ListStyleType::square)) {
    marker.kind = InlineItem::Kind::bullet;
    return content;
  }
  // What the default style sheet gives ::marker.
  TextStyle& style = marker.style.edit();
  style.white_space = WhiteSpace::pre;
  style.variant.numeric.spacing = FontVariant::Numeric::Spacing::tabular;
  style.transform = TextTransform::none;
  style.decoration = {};
  marker.text = &content->generated_text;
  if (list.text) {
    content->generated_text = *list.text;
  } else {
    const bool is_symbol = list.type < ListStyleType::decimal;
    content->generated_text =
        format_counter(item.ordinal, list.type) + (is_symbol                                 ? " "
                                                   : list.type == ListStyleType::cjk_decimal ? "、"
                                                                                             : ". ");
  }
  return content;
}

}  // namespace smalti::layout
