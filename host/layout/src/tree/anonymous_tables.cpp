#include "tree/box_builder.hpp"

namespace smalti::layout {
namespace {

using Kind = LayoutBox::Kind;
using Level = LayoutBox::Level;

bool belongs_in_table(const LayoutBox& box) {
  return box.is_table_part() || box.level == Level::cell || box.level == Level::caption;
}

bool is_proper_child(const LayoutBox& parent, const LayoutBox& child) {
  switch (parent.kind) {
    case Kind::table: return belongs_in_table(child) && child.kind != Kind::row && child.level != Level::cell;
    case Kind::row_group: return child.kind == Kind::row;
    case Kind::row: return child.level == Level::cell;
    case Kind::column_group: return true;
    default: return !belongs_in_table(child);
  }
}

LayoutBox& add_wrapper(BoxBuilder& builder, LayoutBox& owner, const LayoutBox& parent) {
  if (parent.kind == Kind::table) return add_anonymous(owner, Kind::row_group, Level::block);
  if (parent.kind == Kind::row_group) return add_anonymous(owner, Kind::row, Level::block);
  if (parent.kind == Kind::row) return add_anonymous(owner, Kind::block, Level::cell);
  LayoutBox& table = add_anonymous(owner, Kind::table, Level::block);
  if (const Shared<TableStyle>& inherited = owner.style->table)
    table.style.edit().table =
        TableStyle{.collapse_borders = inherited->collapse_borders, .spacing = inherited->spacing};
  builder.note_table(table);
  return table;
}

}  // namespace

void adopt_children(BoxBuilder& builder, LayoutBox& owner, LayoutBox& box) {
  std::vector<LayoutBox*>& children = box.children;
  std::size_t kept = 0;
  for (std::size_t next = 0; next < children.size();) {
    LayoutBox* child = children[next];
    if (is_proper_child(box, *child) || child->is_absolute()) {
      ++next;
    } else {
      child = &add_wrapper(builder, owner, box);
      while (next < children.size() && !is_proper_child(box, *children[next]))
        child->children.push_back(children[next++]);
      adopt_children(builder, owner, *child);
    }
    child->parent = &box;
    children[kept++] = child;
  }
  children.resize(kept);
}

}  // namespace smalti::layout
