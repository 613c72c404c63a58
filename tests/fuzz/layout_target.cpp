// Random styled trees, and random edits to them. After each round of edits, the tree must give the same
// rectangles and the same display list as a new one with the same content.
#include <smalti/layout/layout_tree.hpp>

#include "choices.hpp"

namespace smalti::fuzz {
namespace {

class TreeMaker : public Choices {
 public:
  using Choices::Choices;

  void edit(LayoutTree& tree) {
    std::erase_if(nodes_, [&](LayoutNode node) { return !tree.contains(node); });
    const LayoutNode node = nodes_[nodes_.size() - 1 - below(256) % nodes_.size()];
    const int choice = below(12);
    if (node != tree.root() && choice == 0) {
      tree.remove(node);
    } else if (node != tree.root() && choice < 3) {
      nodes_.push_back(tree.insert_before(node, element()));
    } else if (tree.is_text(node)) {
      tree.set_text(node, words());
    } else if (choice < 5) {
      restyle(tree.edit(node));
    } else {
      nodes_.push_back(choice < 8 ? tree.add_text(node, words()) : tree.add(node, element()));
    }
  }

 private:
  std::string words() {
    constexpr const char* pieces[] = {"", " ", "abc", "de fgh ", "a-b c d e f", "ابج", "\n", "直直"};
    std::string text = pieces[below(8)];
    return text + pieces[below(8)];
  }

  Length length() { return below(4) == 0 ? percent(number()) : Length{number()}; }
  std::optional<Length> length_or_auto() { return below(5) == 0 ? std::nullopt : std::optional(length()); }
  Dimension dimension() { return below(3) == 0 ? Dimension(up_to(Dimension::content)) : Dimension(length()); }
  Alignment alignment() { return {up_to(Alignment::space_evenly), up_to(Alignment::Safety::unsafe)}; }
  std::int32_t count() { return below(32) == 0 ? 100'000 : below(5); }
  TrackBreadth breadth() { return {up_to(TrackBreadth::Kind::fit_content), length(), number() / 16}; }
  GridLine line() { return {count() - 1, below(3) == 0, below(4) == 0 ? "a" : ""}; }

  TrackGroup tracks() {
    return {{{breadth(), breadth()}},
            {{"a"}},
            static_cast<std::uint32_t>(count()),
            up_to(TrackGroup::Repeat::auto_fit)};
  }

  Element element() {
    Element made{.box = {.background_color = Color::rgb(0x010305U * below(256))}};
    if (below(3) > 0) made.style.edit().display = up_to(Display::none);
    for (int i = below(4); i > 0; --i) restyle(made);
    return made;
  }

  void restyle(Element& element) {
    if (below(3) == 0) return repaint(element);
    LayoutStyle& style = element.style.edit();
    switch (below(20)) {
      case 0: style.display = up_to(Display::none); break;
      case 1: style.position = up_to(Box::Position::unpositioned); break;
      case 2: style.floating = up_to(Float::inline_end); break;
      case 3: style.clear = up_to(Clear::inline_end); break;
      case 4: style.width = dimension(); break;
      case 5: style.height = dimension(); break;
      case 6: (below(2) == 0 ? style.min_width : style.max_width) = dimension(); break;
      case 7: (below(2) == 0 ? style.min_height : style.max_height) = dimension(); break;
      case 8: style.margin = {length_or_auto(), length_or_auto(), length_or_auto(), length_or_auto()}; break;
      case 9: style.inset = {length_or_auto(), length_or_auto(), length_or_auto(), length_or_auto()}; break;
      case 10: style.aspect_ratio = {number() / 16, below(2) == 0}; break;
      case 11:
        style.flex_direction = up_to(FlexDirection::column_reverse);
        style.flex_wrap = up_to(FlexWrap::wrap_reverse);
        break;
      case 12:
        style.flex_grow = number();
        style.flex_basis = dimension();
        style.order = below(2);
        break;
      case 13:
        style.align_items = alignment();
        style.align_content = alignment();
        style.justify_content = alignment();
        break;
      case 14: style.row_gap = style.column_gap = length(); break;
      case 15:
        style.grid = GridTemplate{.columns = {tracks()}, .rows = {tracks()}, .dense = below(2) == 0};
        break;
      case 16: style.grid_placement = GridPlacement{line(), line(), line(), line()}; break;
      case 17:
        style.table = TableStyle{below(2) == 0, below(2) == 0, {number(), number()}, below(2) == 0};
        break;
      case 18:
        style.columns = ColumnStyle{.count = static_cast<std::uint32_t>(count()), .span_all = below(4) == 0};
        break;
      default: style.vertical_align = {up_to(VerticalAlign::To::bottom), length()};
    }
  }

  void repaint(Element& element) {
    switch (below(12)) {
      case 0: element.box.background_color = black; break;
      case 1: element.box.edges.edit().border = Sides<BorderSide>::all({number() / 8, black}); break;
      case 2: element.box.edges.edit().padding = Sides<Length>::all(length()); break;
      case 3: element.box.overflow.edit().y = up_to(Overflow::Mode::scroll); break;
      case 4: element.box.compositing.edit().opacity = 0.5F; break;
      case 5: element.box.visible = !element.box.visible; break;
      case 6:
        element.text_style = TextStyle{.size = 4.0 + below(20),
                                       .white_space = up_to(WhiteSpace::pre_line),
                                       .decoration = {below(2) == 0}};
        break;
      case 7:
        element.paragraph = ParagraphStyle{up_to(TextAlign::justify), below(2) == 0, below(2) == 0};
        break;
      case 8: element.natural_size = NaturalSize{number(), number()}; break;
      case 9: element.role = up_to(Element::Role::legend); break;
      case 10: element.list = ListStyle{up_to(ListStyleType::cjk_decimal), below(2) == 0}; break;
      default:
        element.column_span = static_cast<std::uint32_t>(count());
        element.row_span = static_cast<std::uint32_t>(count());
    }
  }

  std::vector<LayoutNode> nodes_{LayoutTree::root()};
};

using NodePairs = std::vector<std::pair<LayoutNode, LayoutNode>>;

void copy_children(const LayoutTree& from, LayoutNode parent, LayoutTree& to, LayoutNode copy,
                   NodePairs& elements) {
  elements.emplace_back(parent, copy);
  for (auto child = from.first_child(parent); child; child = from.next_sibling(*child)) {
    if (from.is_text(*child)) {
      to.add_text(copy, from.text(*child));
    } else {
      copy_children(from, *child, to, to.add(copy, from[*child]), elements);
    }
  }
}

bool run_layout(std::string_view input) {
  TreeMaker maker(input);
  LayoutTree tree;
  Canvas canvas{64, 64, 1 + maker.below(2) / 2.0, maker.below(4) == 0};
  for (int round = 0; round < 8 && !maker.used_up(); ++round) {
    for (int edits = round == 0 ? 24 : 1 + maker.below(3); edits > 0; --edits) maker.edit(tree);
    if (maker.below(4) == 0) canvas.width = 40 + maker.below(100);
    const Result<DisplayList> kept = tree.paint(small_engine(), canvas);
    if (!accepted(kept)) return false;

    LayoutTree fresh(tree[tree.root()]);
    NodePairs elements;
    copy_children(tree, tree.root(), fresh, fresh.root(), elements);
    const Result<DisplayList> made = fresh.paint(small_engine(), canvas);
    require(made.has_value(), "a new tree is refused where an edited one is not");
    for (const auto& [edited, copy] : elements) {
      require(tree.fragment_rects(edited) == fresh.fragment_rects(copy),
              "after round " + std::to_string(round) + ", element " + std::to_string(edited.index) +
                  " is not where a new tree has it");
    }
    require(tree.scroll_size() == fresh.scroll_size() && tree.boxes().size() == fresh.boxes().size(),
            "an edited tree has other boxes than a new one");
    require(describe(*kept) == describe(*made),
            "an edited tree paints\n" + describe(*kept) + "and a new one\n" + describe(*made));
  }
  return true;
}

}  // namespace

Target layout_target() {
  return {"layout", run_layout, [] { return random_seeds(100, 500); }};
}

}  // namespace smalti::fuzz
