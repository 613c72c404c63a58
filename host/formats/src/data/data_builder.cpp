#include "data/data_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace smalti::formats {
namespace {

DataRecord record_at(Location location, DataKind kind, std::size_t first) {
  DataRecord record{.first = static_cast<std::uint32_t>(first), .line = location.line, .kind = kind};
  record.column = location.column & 0xfffffff;
  return record;
}

}  // namespace

void DataBuilder::count_value(Location location, DataKind kind, ExpandedSize weight, std::uint64_t height) {
  poll_deadline();
  const auto check = [&](Limits::Member limit, std::uint64_t amount, std::string_view what) {
    if (amount <= limits_.*limit) return;
    tree_.fail(location, limits_.check(limit, amount, what).error().message, ErrorCode::limit_exceeded);
  };
  const bool in_list = !open_.empty() && open_.back().record.kind == DataKind::list;
  total_.nodes += weight.nodes + (in_list && kind == DataKind::mapping ? 1 : 0);
  total_.bytes += weight.bytes;
  check(&Limits::nodes, total_.nodes, "the number of nodes so far, with aliases expanded,");
  check(&Limits::scene_bytes, total_.bytes, "the size so far, with aliases expanded,");
  constexpr std::size_t short_list = 64;
  if (const std::size_t length = in_list ? pending_.size() - open_.back().record.first + 1 : 0;
      length > short_list) {
    check(&Limits::nodes, length, "the length of this list so far");
  }
  // Extra nesting levels for the innermost node's own values.
  constexpr std::uint64_t own_levels = 4;
  check(&Limits::nesting, (std::max(open_.size() + height, own_levels) - own_levels) / 2,
        "the depth of nesting");
  if (!open_.empty()) open_.back().height = std::max(open_.back().height, height);
}

void DataBuilder::scalar(Location location, DataKind kind, std::string_view text, std::string_view anchor,
                         TrailingComment tail) {
  const ExpandedSize weight{.bytes = text.size() + 1};
  count_value(location, kind, weight, 0);
  DataRecord record = record_at(location, kind, tree_.text.size());
  record.size = static_cast<std::uint32_t>(text.size());
  record.trailing_comment = tail;
  tree_.text += text;
  pending_.push_back(record);
  if (!anchor.empty()) anchors_[std::string(anchor)] = {record, weight};
}

void DataBuilder::begin(Location location, DataKind kind, std::string_view anchor) {
  count_value(location, kind, {}, 1);
  open_.push_back({record_at(location, kind, pending_.size()), std::string(anchor), total_});
  ++total_.bytes;
}

void DataBuilder::end() {
  Open closed = std::move(open_.back());
  open_.pop_back();
  DataRecord& record = closed.record;
  const std::size_t first = record.first;
  if (record.kind == DataKind::mapping) check_keys(first);
  record.first = static_cast<std::uint32_t>(tree_.records.size());
  record.size = static_cast<std::uint32_t>(pending_.size() - first);
  tree_.records.insert(tree_.records.end(), pending_.end() - record.size, pending_.end());
  pending_.resize(first);
  pending_.push_back(record);
  if (!open_.empty()) open_.back().height = std::max(open_.back().height, closed.height + 1);
  if (closed.anchor.empty()) return;
  const ExpandedSize weight{total_.nodes - closed.before.nodes, total_.bytes - closed.before.bytes};
  anchors_[closed.anchor] = {record, weight, closed.height + 1};
}

void DataBuilder::alias(Location location, const std::string& anchor) {
  const auto found = anchors_.find(anchor);
  if (found == anchors_.end()) {
    tree_.fail(location,
               "the alias " + quoted("*" + anchor) +
                   " names no anchor that is complete before it; quote a value that starts with '*'");
  }
  const auto& [record, weight, height] = found->second;
  count_value(location, record.kind, weight, height);
  pending_.push_back(record);
}

void DataBuilder::check_keys(std::size_t first) {
  const auto key = [this](const DataRecord* record) { return DataNode(tree_, *record).text(); };
  keys_.clear();
  for (std::size_t at = first; at < pending_.size(); at += 2) {
    if (key(&pending_[at]) != "<<") keys_.push_back(&pending_[at]);
  }
  if (tree_.repeated_key) return;
  // The names of CSS's custom properties are the only keys whose case matters.
  const auto is_same_key = [](std::string_view a, std::string_view b) {
    return a.starts_with("--") ? a == b : equals_ignore_case(a, b);
  };
  std::ranges::sort(keys_, [&](const DataRecord* a, const DataRecord* b) {
    if (a->size != b->size) return a->size < b->size;
    if (is_same_key(key(a), key(b))) return a < b;
    if (equals_ignore_case(key(a), key(b))) return key(a) < key(b);
    return std::ranges::lexicographical_compare(key(a), key(b), {}, to_lower, to_lower);
  });
  const auto duplicate = std::ranges::adjacent_find(keys_, is_same_key, key);
  if (duplicate == keys_.end()) return;
  const std::string message = fmt::format("duplicate key {}, which is first given on line {}",
                                          quoted(key(duplicate[1])), duplicate[0]->line);
  tree_.repeated_key = Error{.message = DataNode(tree_, *duplicate[1]).located(message)};
}

std::string_view line_of(std::string_view text, std::uint32_t line) {
  while (line-- > 1) text.remove_prefix(text.find('\n') + 1);
  return trimmed(text.substr(0, text.find('\n')));
}

std::string syntax_hint(std::string_view text, std::uint32_t line) {
  text = line_of(text, line);
  if (text.starts_with("```")) return "; remove the Markdown fence (```)";
  if (text.starts_with("//") || text.starts_with("/*"))
    return "; only YAML has comments, and they start with '#'";
  return odd_space_hint(text);
}

DataTree DataBuilder::finish() {
  if (!pending_.empty()) tree_.top = pending_.front();
  tree_.expanded_size = total_.bytes;
  return std::move(tree_);
}

}  // namespace smalti::formats
