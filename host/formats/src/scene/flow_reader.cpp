#include "scene/flow_reader.hpp"

#include <algorithm>
#include <cmath>

#include "scene/box_rect.hpp"

namespace smalti::formats {
namespace {

/// What `box` stands for. The node's own properties come after it, and so win.
void place_by_box(const NodeKeys& keys, const ValueContext& context, Style& style) {
  const BoxLengths lengths = read_box_lengths(*keys.box, context, style);
  const auto is_declared = [&](std::string_view name) {
    bool found = false;
    for (const Declaration& declaration : keys.declarations) {
      declaration.property->for_each_longhand(style.inherited.right_to_left, [&](const Property& longhand) {
        found = found || longhand.name == name;
      });
    }
    return found;
  };
  LayoutStyle& layout = style.layout.edit();
  if (!is_declared("position")) layout.position = Box::Position::absolute;
  if (!is_declared("left")) layout.inset.left = lengths[0];
  if (!is_declared("top")) layout.inset.top = lengths[1];
  if (!is_declared("width") && !style.box.auto_width) layout.width = lengths[2];
  if (!is_declared("height") && !style.box.auto_height) layout.height = lengths[3];
}

class FlowReader {
 public:
  explicit FlowReader(NodeReader& reader) : reader_(reader) {}

  LayoutTree read(DataNode root, const NodeKeys& keys, Style style) && {
    tree_.edit(LayoutTree::root()) = make_element(root, keys, style, Style());
    read_inside(keys, LayoutTree::root(), style);
    return std::move(tree_);
  }

 private:
  void read_inside(const NodeKeys& keys, LayoutNode element, const Style& style) {
    if (keys.text) read_spans(*keys.text, element, style);
    if (!keys.children) return;
    for (std::size_t i = 0; i < keys.children->size(); ++i) {
      const DataNode child = (*keys.children)[i];
      const LayoutNode added = read_element(child, Role::node, element, style);
      const Box::Position position = tree_[added].style->position;
      if ((keys.image || keys.path || keys.view) && position != Box::Position::absolute &&
          position != Box::Position::fixed)
        child.fail("a child of an image, a path or a view needs 'box' or 'position: absolute'");
    }
  }

  void read_spans(DataNode value, LayoutNode parent, const Style& style) {
    const bool is_list = value.kind() == DataKind::list;
    for (std::size_t i = 0; i < (is_list ? value.size() : 1); ++i) {
      const DataNode span = is_list ? value[i] : value;
      if (span.kind() == DataKind::mapping) {
        read_element(span, Role::span, parent, style);
      } else {
        tree_.add_text(parent, std::string(uncommented_text(span)));
      }
    }
  }

  LayoutNode read_element(DataNode node, Role role, LayoutNode parent, const Style& parent_style) {
    poll_deadline();
    const NodeKeys keys(node, role);
    if (role == Role::span && !keys.text && !keys.image) node.fail("a span needs 'text' or 'image'");
    Style style = keys.compute_style(parent_style, reader_.context,
                                     role == Role::node ? node_layout() : initial_layout());
    if (keys.box) place_by_box(keys, reader_.context, style);
    const LayoutNode element = tree_.add(parent, make_element(node, keys, style, parent_style));
    read_inside(keys, element, style);
    return element;
  }

  Element make_element(DataNode node, const NodeKeys& keys, Style& style, const Style& parent_style) {
    const auto fixed_or = [](const Dimension& size, double otherwise) {
      return size.kind == Dimension::fixed && !size.length.has_percent() ? size.length.pixels : otherwise;
    };
    if (keys.path && !keys.size)
      style.box.rect = {0, 0, fixed_or(style.layout->width, 300), fixed_or(style.layout->height, 150)};
    Element element = to_element(style, reader_.make_box(node, keys, style, parent_style));
    if (keys.cell_span) {
      expect_list(*keys.cell_span, 2, "[columns, rows]");
      if (element.style->display != Display::table_cell && element.style->display != Display::table_column)
        keys.cell_span->fail("'span' needs 'display: table-cell' or 'table-column'");
      element.column_span = read_span_count((*keys.cell_span)[0]);
      element.row_span = read_span_count((*keys.cell_span)[1]);
    }
    share(element.style);
    return element;
  }

  static std::uint32_t read_span_count(DataNode value) {
    const double count = pixels(value);
    if (!(count >= 1) || count != std::floor(count)) value.fail("expected a whole number, from 1");
    return static_cast<std::uint32_t>(std::min<double>(count, UINT32_MAX));
  }

  /// Most nodes repeat a style that was seen shortly before, and a LayoutStyle is large.
  void share(Shared<LayoutStyle>& style) {
    if (const auto known = std::ranges::find(recent_styles_, style); known != recent_styles_.end()) {
      style = *known;
    } else {
      recent_styles_[next_recent_++ % recent_styles_.size()] = style;
    }
  }

  NodeReader& reader_;
  LayoutTree tree_;
  std::array<Shared<LayoutStyle>, 16> recent_styles_;
  std::size_t next_recent_ = 0;
};

/// Whether it has only what `read_text` reads: characters, their style, and padding.
bool is_plain_span(DataNode span) {
  if (span.kind() != DataKind::mapping) return true;
  const NodeKeys keys(span, Role::span);
  if (!keys.text || keys.text->kind() == DataKind::list || keys.text->kind() == DataKind::mapping ||
      keys.image || keys.id)
    return false;
  return std::ranges::all_of(keys.declarations, [](const Declaration& one) {
    const Property& property = *one.property;
    return property.group == "Font" || (property.group == "Text" && property.name != "unicode-bidi") ||
           property.name.starts_with("padding");
  });
}

bool has_only_plain_spans(DataNode text) {
  if (text.kind() != DataKind::list) return is_plain_span(text);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!is_plain_span(text[i])) return false;
  }
  return true;
}

}  // namespace

bool needs_layout(const NodeKeys& keys) {
  return keys.cell_span || (keys.text && !has_only_plain_spans(*keys.text)) ||
         std::ranges::any_of(keys.declarations,
                             [](const Declaration& one) { return one.property->needs_layout; });
}

LayoutTree read_flow(NodeReader& reader, DataNode root, const NodeKeys& keys, Style root_style) {
  return FlowReader(reader).read(root, keys, std::move(root_style));
}

}  // namespace smalti::formats
