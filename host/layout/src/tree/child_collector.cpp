// Sorts an element's descendants, down to those that have boxes, into block-level boxes and runs of inline
// content. A run becomes the container's own lines if it is alone, and else an anonymous block (CSS
// 2, 9.2.1.1). A block inside an inline element ends the run, and the element's span is opened again in the
// next.
#include "tree/box_builder.hpp"
#include "tree/list_marker.hpp"

namespace smalti::layout {
namespace {

class ChildCollector {
  using Kind = LayoutBox::Kind;
  using Level = LayoutBox::Level;

 public:
  ChildCollector(BoxBuilder& builder, Node& node)
      : builder_(builder),
        node_(node),
        box_(*node.box),
        has_items_(box_.kind == Kind::flex || box_.kind == Kind::grid),
        has_flow_(box_.kind == Kind::block || box_.kind == Kind::columns) {}

  void run() {
    if (box_.kind == Kind::column) return;
    if (box_.kind == Kind::replaced || box_.kind == Kind::measured) return collect_absolute_children();
    if (node_.shape.display == Display::list_item && box_.kind == Kind::block) add_marker();
    collect(node_, Inherited::from(box_), {});
    if (box_.kind == Kind::block && box_.children.empty() && makes_lines_) return give_run_to(box_);
    end_run();
    const auto order_of = [](const LayoutBox* box) { return box->is_absolute() ? 0 : box->style->order; };
    if (has_items_ && !std::ranges::is_sorted(box_.children, {}, order_of))
      std::ranges::stable_sort(box_.children, {}, order_of);
    if (box_.kind == Kind::columns) group_into_flows();
    adopt_children(builder_, box_, box_);
  }

 private:
  struct OpenSpan {
    Node* node;
    /// Its item in the current run.
    std::size_t item;
  };

  void collect_absolute_children() {
    for (Node* child = node_.first_child; child != nullptr; child = child->next) {
      if (child->is_text) continue;
      const BoxShape& shape = child->shape = BoxShape::of(child->element);
      if (shape.is_absolute && shape.display != Display::none && shape.display != Display::contents)
        box_.children.push_back(&builder_.box_for(*child, Level::absolute, Inherited::from(box_)));
    }
    adopt_children(builder_, box_, box_);
  }

  /// What lies between the boxes that span all columns goes into anonymous flow roots, which are cut into
  /// columns.
  void group_into_flows() {
    LayoutBox* flow = nullptr;
    for (LayoutBox* child : std::exchange(box_.children, {})) {
      if (child->level == Level::block && !child->is_table_part() && child->style->columns->span_all) {
        box_.children.push_back(child);
        flow = nullptr;
        continue;
      }
      if (flow == nullptr) {
        flow = box_.children.emplace_back(&add_anonymous(box_, Kind::block, Level::block));
        flow->is_flow_root = flow->forwards_percent_height = flow->uses_containing_block.y = true;
      }
      flow->children.push_back(child);
    }
    for (LayoutBox* child : box_.children) {
      if (child->element == nullptr) adopt_children(builder_, box_, *child);
    }
  }

  void add_marker() {
    std::unique_ptr<InlineContent> content = marker_content(node_);
    if (!content) return;
    if (node_.element.list->inside) {
      run_ = std::move(content);
      sources_.push_back(nullptr);
      makes_lines_ = true;
      return;
    }
    box_.marker = &add_anonymous(box_, Kind::block, Level::marker);
    box_.marker->parent = &box_;
    box_.marker->text_style = content->items.front().style;
    box_.marker->paragraph = ParagraphStyle{.right_to_left = box_.right_to_left};
    box_.marker->inline_content = std::move(content);
  }

  /// `text_style` is set inside `display: contents`, which has no span to carry it.
  void collect(Node& parent, const Inherited& inherited, const Shared<TextStyle>& text_style) {
    for (Node* child = parent.first_child; child != nullptr; child = child->next) {
      if (child->is_text) {
        add_text(*child, inherited, text_style);
        continue;
      }
      const BoxShape& shape = child->shape = BoxShape::of(child->element);
      const bool is_leaf = shape.is_replaced || shape.is_measured;
      const bool is_break =
          shape.role == Element::Role::line_break || shape.role == Element::Role::break_opportunity;
      const bool is_span = shape.display == Display::inline_flow && shape.role == Element::Role::none &&
                           !is_leaf && !has_items_ && !shape.is_absolute && !shape.is_floating;
      if (shape.display == Display::none || (shape.display == Display::contents && is_leaf) ||
          (box_.kind == Kind::column_group &&
           (shape.display != Display::table_column || level_of(shape) != Level::block || is_leaf))) {
        continue;
      }
      if (!is_break && !is_span && shape.display != Display::contents) {
        add_box(*child, inherited);
        continue;
      }
      builder_.enter(*child);
      child->is_edited = child->has_new_children = false;
      child->parts.clear();
      const Inherited own = inherited.for_child(child->element, true);
      const Shared<TextStyle>& style = child->element.text_style ? child->element.text_style : text_style;
      if (is_break) {
        const bool is_forced = shape.role == Element::Role::line_break;
        add_item(child,
                 {.kind = is_forced ? InlineItem::Kind::line_break : InlineItem::Kind::break_opportunity,
                  .element = &child->element,
                  .style = style});
        makes_lines_ = makes_lines_ || is_forced;
      } else if (is_span) {
        add_span(*child, own, style);
      } else {
        collect(*child, own, style);
      }
    }
  }

  void add_item(Node* source, InlineItem item) {
    if (!run_) run_ = std::make_unique<InlineContent>();
    item.depth = static_cast<std::uint32_t>(open_.size());
    run_->items.push_back(std::move(item));
    sources_.push_back(source);
  }

  void add_text(Node& node, const Inherited& inherited, const Shared<TextStyle>& style) {
    node.is_edited = false;
    node.text_container = nullptr;
    node.is_blank = is_blank(node.text, WhiteSpace::normal);
    const bool is_dropped = node.is_blank && (!has_flow_ || is_blank(node.text, inherited.text->white_space));
    if (box_.kind == Kind::column_group || (is_dropped && !run_ && has_flow_)) return;
    add_item(&node, {.text = &node.text, .style = style});
    makes_lines_ = makes_lines_ || !is_dropped;
  }

  void add_span(Node& node, const Inherited& own, const Shared<TextStyle>& style) {
    add_item(&node, {.kind = InlineItem::Kind::inline_box,
                     .right_to_left = own.paragraph->right_to_left,
                     .element = &node.element,
                     .style = style});
    open_.push_back({&node, sources_.size() - 1});
    const Sides<std::optional<Length>>& margin = node.element.style->margin;
    const bool may_take_room = node.element.box.edges || margin.left.value_or(Length{}) != Length{} ||
                               margin.right.value_or(Length{}) != Length{};
    makes_lines_ = makes_lines_ || may_take_room;
    collect(node, own, {});
    makes_lines_ = makes_lines_ || may_take_room || run_->items[open_.back().item].has_start;
    open_.pop_back();
  }

  Level level_of(const BoxShape& shape) const {
    if (shape.is_absolute) return Level::absolute;
    if (has_items_) return Level::item;
    if (shape.is_floating) return Level::floating;
    if (is_inline_level(shape.display)) return Level::atomic_inline;
    if (shape.is_replaced || shape.is_measured)
      return shape.display >= Display::table_row_group ? Level::atomic_inline : Level::block;
    if (shape.display == Display::table_cell) return Level::cell;
    return shape.display == Display::table_caption ? Level::caption : Level::block;
  }

  void add_box(Node& node, const Inherited& inherited) {
    if (node.shape.display == Display::list_item) {
      ordinal_ = node.shape.ordinal.value_or(ordinal_ == INT32_MAX ? ordinal_ : ordinal_ + 1);
      if (std::exchange(node.ordinal, ordinal_) != ordinal_) node.has_new_children = true;
    }
    const Level level = level_of(node.shape);
    LayoutBox& box = builder_.box_for(node, level, inherited);
    const bool is_out_of_flow = level == Level::floating || (level == Level::absolute && !has_items_);
    if (level == Level::atomic_inline || is_out_of_flow) {
      add_item(nullptr, {.kind = level == Level::atomic_inline ? InlineItem::Kind::atomic
                                 : level == Level::floating    ? InlineItem::Kind::floating
                                                               : InlineItem::Kind::absolute,
                         .box = &box});
      // The static position of an inline box is on a line.
      makes_lines_ = makes_lines_ || level == Level::atomic_inline ||
                     (level == Level::absolute && has_flow_ && is_inline_level(node.shape.display));
    } else {
      add_block(box);
    }
  }

  void add_block(LayoutBox& box) {
    std::vector<InlineItem> reopened;
    for (const OpenSpan& span : open_) {
      reopened.push_back(run_->items[span.item]);
      run_->items[span.item].has_end = reopened.back().has_start = false;
    }
    end_run();

    LayoutBox* outermost = &box;
    for (auto span = open_.rbegin(); span != open_.rend(); ++span) {
      span->node->parts.push_back({&box});
      const Element& element = span->node->element;
      if (element.style->position == Box::Position::unpositioned && !element.box.compositing) continue;
      LayoutBox& continuation = add_anonymous(box_, Kind::block, Level::block);
      continuation.is_continuation = true;
      continuation.node = span->node->id;
      apply_layer_style(continuation, element);
      continuation.children = {std::exchange(outermost, &continuation)};
      adopt_children(builder_, box_, continuation);
    }
    box_.children.push_back(outermost);

    if (!reopened.empty()) run_ = std::make_unique<InlineContent>(InlineContent{std::move(reopened)});
    for (OpenSpan& span : open_) {
      span.item = sources_.size();
      sources_.push_back(span.node);
    }
  }

  void end_run() {
    if (!run_) return;
    if (std::exchange(makes_lines_, false)) {
      LayoutBox& block = add_anonymous(box_, Kind::block, has_items_ ? Level::item : Level::block);
      if (!has_items_ && !box_.children.empty() && box_.paragraph->indent.length != Length{})
        block.paragraph.edit().indent = {};
      give_run_to(block);
      block.forwards_percent_height = block.uses_containing_block.y = !block.children.empty();
      box_.children.push_back(&block);
    } else {
      for (const InlineItem& item : run_->items) {
        if (item.box != nullptr) box_.children.push_back(item.box);
      }
    }
    run_.reset();
    sources_.clear();
  }

  void give_run_to(LayoutBox& container) {
    // The layers that are open, with their depths.
    std::vector<std::pair<std::uint32_t, LayoutBox*>> layers;
    for (std::uint32_t index = 0; index < sources_.size(); ++index) {
      InlineItem& item = run_->items[index];
      Node* source = sources_[index];
      if (source != nullptr && source->is_text) source->text_container = &container;
      if (source != nullptr && !source->is_text) source->parts.push_back({&container, index});

      while (!layers.empty() && layers.back().first >= item.depth) layers.pop_back();
      LayoutBox& parent = layers.empty() ? container : *layers.back().second;
      if (item.kind == InlineItem::Kind::inline_box &&
          needs_layer(source->element, source->parent->element)) {
        item.box = &add_anonymous(box_, Kind::inline_layer, Level::atomic_inline);
        item.box->node = source->id;
        item.box->is_first_part = item.has_start;
        apply_layer_style(*item.box, source->element);
        layers.emplace_back(item.depth, item.box);
      }
      if (item.box == nullptr) continue;
      item.box->parent = &parent;
      parent.children.push_back(item.box);
    }
    container.inline_content = std::move(run_);
  }

  BoxBuilder& builder_;
  Node& node_;
  LayoutBox& box_;
  const bool has_items_, has_flow_;
  std::int32_t ordinal_ = 0;

  /// The current run, if it has an item, and the node of each that is text or a span.
  std::unique_ptr<InlineContent> run_;
  std::vector<Node*> sources_;
  /// It holds more than white space and boxes that are out of flow.
  bool makes_lines_ = false;
  std::vector<OpenSpan> open_;
};

}  // namespace

void collect_children(BoxBuilder& builder, Node& node) {
  ChildCollector(builder, node).run();
}

}  // namespace smalti::layout
