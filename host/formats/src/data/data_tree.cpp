#include "data/data_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "data/data_builder.hpp"
#include "data/encoding.hpp"
#include "data/node_count.hpp"

namespace smalti::formats {
namespace {

const char* kind_name(DataKind kind) {
  constexpr const char* names[] = {"nothing", "a single value", "a list", "a mapping"};
  return names[static_cast<int>(kind)];
}

std::string lowered_key(const DataEntry& entry) {
  std::string key(entry.key.text());
  if (!key.starts_with("--")) std::ranges::transform(key, key.begin(), to_lower);
  return key;
}

/// Counting nodes is much faster than parsing them, so a huge file is rejected before parsing. A small file
/// is left to the parser, whose error has a location.
void check_node_count(std::string_view text, const std::string& name, const Limits& limits) {
  constexpr std::size_t small_file = 1 << 20, shortest_node = 3;
  if (text.size() <= small_file || text.size() / shortest_node < limits.nodes) return;
  const Result<> fits =
      limits.check(&Limits::nodes, count_listed_mappings(text) + 1, name + ": its number of nodes");
  if (!fits) throw ReadError(fits.error());
}

}  // namespace

std::string_view DataNode::text() const {
  if (kind() > DataKind::scalar)
    fail(fmt::format("expected a single value, but found {}", kind_name(kind())));
  return {tree_->text.data() + record_->first, record_->size};
}

double DataNode::number() const {
  std::string_view digits = trimmed(text());
  if (digits.starts_with('+')) digits.remove_prefix(1);
  double value = 0;
  const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (problem != std::errc() || end != digits.data() + digits.size() || !std::isfinite(value)) {
    fail("expected a number, but found " + quoted(text()));
  }
  return value;
}

std::size_t DataNode::size() const {
  if (kind() != DataKind::list && kind() != DataKind::empty) {
    fail(fmt::format("expected a list, but found {}", kind_name(kind())));
  }
  return record_->size;
}

DataNode DataNode::operator[](std::size_t index) const {
  if (index >= size()) fail(fmt::format("expected a list of at least {} values", index + 1));
  return {*tree_, tree_->records[record_->first + index]};
}

std::vector<DataNode> DataNode::own_entries(std::vector<DataEntry>& entries) const {
  if (kind() != DataKind::mapping) {
    fail(fmt::format("expected a mapping of keys to values, but found {}", kind_name(kind())));
  }
  entries.reserve(record_->size / 2);
  std::vector<DataNode> merged;
  for (std::size_t at = record_->first; at < record_->first + record_->size; at += 2) {
    const DataEntry entry{{*tree_, tree_->records[at]}, {*tree_, tree_->records[at + 1]}};
    if (entry.key.text() == "<<") {
      merged.push_back(entry.value);
    } else {
      entries.push_back(entry);
    }
  }
  return merged;
}

void DataNode::merge_into(std::vector<DataEntry>& merged, std::unordered_set<std::string>& taken) const {
  if (kind() == DataKind::list) {
    for (std::size_t i = 0; i < size(); ++i) (*this)[i].merge_into(merged, taken);
    return;
  }
  std::vector<DataEntry> own;
  const std::vector<DataNode> sources = own_entries(own);
  for (auto entry = own.rbegin(); entry != own.rend(); ++entry) {
    if (taken.insert(lowered_key(*entry)).second) merged.push_back(*entry);
  }
  for (const DataNode& source : sources) source.merge_into(merged, taken);
}

std::vector<DataEntry> DataNode::entries() const {
  std::vector<DataEntry> entries, merged;
  const std::vector<DataNode> sources = own_entries(entries);
  if (sources.empty()) return entries;
  std::unordered_set<std::string> taken;
  for (const DataEntry& entry : entries) taken.insert(lowered_key(entry));
  for (const DataNode& source : sources) source.merge_into(merged, taken);
  entries.insert(entries.begin(), merged.rbegin(), merged.rend());
  return entries;
}

std::string DataNode::located(const std::string& message) const {
  return tree_->located({record_->line, record_->column}, message);
}

void DataNode::fail(const std::string& message, ErrorCode code) const {
  throw ReadError(code, located(message));
}

std::string DataTree::located(Location location, const std::string& message) const {
  return fmt::format("{}:{}:{}: {}", name, location.line, location.column, with_data_urls_shortened(message));
}

void DataTree::fail(Location location, const std::string& message, ErrorCode code) const {
  throw ReadError(code, located(location, message));
}

DataTree read_data(std::string_view bytes, std::string name, Limits limits) {
  // Records index the text with 32 bits, and UTF-16 grows by half as UTF-8.
  limits.scene_bytes = std::min<std::uint64_t>(limits.scene_bytes, 1U << 31);
  if (const Result<> fits = limits.check(&Limits::scene_bytes, bytes.size(), name + ": its size"); !fits) {
    throw ReadError(fits.error().code, fits.error().message);
  }
  const DataTree blank{.name = std::move(name)};
  std::string converted;
  const std::string_view text = as_utf8(bytes, converted, blank);
  check_node_count(text, blank.name, limits);

  const bool named_json =
      blank.name.size() > 5 && equals_ignore_case(blank.name.substr(blank.name.size() - 5), ".json");
  if (named_json || trimmed(text).starts_with('{')) {
    DataBuilder builder(blank.name, limits);
    const std::optional<SyntaxError> error = read_json(text, builder);
    if (!error) return builder.finish();
    // Otherwise it may be YAML, which can start with a brace too but need not quote its keys.
    if (named_json) blank.fail(error->location, error->message);
  }
  return read_yaml(text, blank.name, limits);
}

}  // namespace smalti::formats
