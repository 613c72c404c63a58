#include "scene/box_rect.hpp"

#include <algorithm>

#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

Length length_in(DataNode value, const Style& style, ValueContext context) {
  const std::string_view written = value.text();
  context.font = &*style.inherited.text;
  try {
    const bool refers = has_references(written, context.dialect);
    const std::string substituted = refers ? substitute_variables(written, style, context) : std::string();
    Scanner in(refers ? substituted : written, context);
    if (const std::optional<Length> length = accept_length(in); length && in.at_end()) return *length;
  } catch (const ReadError& read_error) {
    value.fail(read_error.what(), read_error.error().code);
  }
  value.fail("expected a number of pixels or a CSS length, but found " + quoted(written) +
             (written.find(',') != written.npos ? "; write decimals with a point, not a comma"
                                                : odd_space_hint(written)));
}

Length extent_in(DataNode value, const Style& style, const ValueContext& context) {
  const Length length = length_in(value, style, context);
  if (std::max(length.pixels, length.percent) <= 0 && std::min(length.pixels, length.percent) < 0 &&
      !length.nonlinear.node())
    value.fail("a size cannot be negative");
  return length;
}

bool is_auto(DataNode value) {
  return equals_ignore_case(trimmed(value.text()), "auto");
}

Rect resolve_box(const BoxLengths& lengths, const Box& parent) {
  const auto thickness = [](const BorderSide& side) {
    return side.style == BorderStyle::none || side.style == BorderStyle::hidden ? 0 : side.width;
  };
  const Sides<BorderSide>& border = parent.edges->border;
  const double width = std::max(0.0, parent.rect.width - thickness(border.left) - thickness(border.right));
  const double height = std::max(0.0, parent.rect.height - thickness(border.top) - thickness(border.bottom));
  return {lengths[0].of(width), lengths[1].of(height), std::max(0.0, lengths[2].of(width)),
          std::max(0.0, lengths[3].of(height))};
}

}  // namespace

Canvas read_canvas_size(DataNode value, const Style& root, const ValueContext& context) {
  const auto side = [&](DataNode given) -> std::optional<double> {
    if (is_auto(given)) return std::nullopt;
    const Length length = extent_in(given, root, context);
    if (length.has_percent()) value.fail("the canvas is in nothing that a percentage could be of");
    if (length.pixels <= 0)
      value.fail("the canvas must be wider and higher than 0", ErrorCode::bad_dimensions);
    return length.pixels;
  };
  return {side(value[0]), side(value[1])};
}

BoxLengths read_box_lengths(DataNode value, const ValueContext& context, Style& style) {
  expect_list(value, 4, "[x, y, width, height]");
  Box& box = style.box;
  box.auto_width = is_auto(value[2]);
  box.auto_height = is_auto(value[3]);
  return {length_in(value[0], style, context), length_in(value[1], style, context),
          box.auto_width ? Length{} : extent_in(value[2], style, context),
          box.auto_height ? Length{} : extent_in(value[3], style, context)};
}

std::optional<BoxLengths> read_box_rect(const NodeKeys& keys, const Box& parent, const ValueContext& context,
                                        Style& style) {
  BoxLengths lengths = read_box_lengths(*keys.box, context, style);
  if ((style.box.auto_width || style.box.auto_height) && !keys.text && !keys.image) return std::nullopt;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    if (lengths[i].has_percent() && (i % 2 == 0 ? parent.auto_width : parent.auto_height))
      return std::nullopt;
  }
  style.box.rect = resolve_box(lengths, parent);
  return lengths;
}

bool has_percentage(const BoxLengths& lengths) {
  return std::ranges::any_of(lengths, &Length::has_percent);
}

void update_relative_boxes(BoxTree& tree, std::span<const RelativeBox> boxes) {
  for (const auto& [node, lengths] : boxes) {
    if (tree.contains(node))
      tree.edit(node).rect = resolve_box(lengths, tree[tree.parent(node).value_or(node)]);
  }
}

}  // namespace smalti::formats
