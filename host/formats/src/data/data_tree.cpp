#include "data/data_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_set>

#include "data/data_builder.hpp"
#include "data/encoding.hpp"

namespace smalti::formats {
namespace {

const char* kind_name(DataKind kind) {
  constexpr const char* names[] = {"nothing", "a single value", "a list", "a mapping"};
  return names[static_cast<int>(kind)];
}

/// Puts before `entries` those of `source` that have keys of their own.
void merge(DataNode source, std::vector<DataEntry>& entries) {
  if (source.kind() == DataKind::list) {
    for (std::size_t i = 0; i < source.size(); ++i) merge(source[i], entries);
    return;
  }
  std::vector<DataEntry> merged = source.entries();
  std::unordered_set<std::string> taken;
  const auto lowered = [](const DataEntry& entry) {
    std::string key(entry.key.text());
    std::ranges::transform(key, key.begin(), to_lower);
    return key;
  };
  for (const DataEntry& entry : entries) taken.insert(lowered(entry));
  std::erase_if(merged, [&](const DataEntry& entry) { return taken.contains(lowered(entry)); });
  entries.insert(entries.begin(), merged.begin(), merged.end());
}

/// Parsing millions of nodes takes seconds, and counting their `box: [` does not. That count could also take
/// in comments and text, so it is trusted only where no ordinary file has so many.
void refuse_early(std::string_view text, const std::string& name, const Limits& limits) {
  constexpr std::uint64_t beyond_doubt = 1'000'000;
  if (text.size() / std::string_view("box:[").size() <= std::max(limits.nodes, beyond_doubt)) return;
  std::uint64_t boxes = 0;
  for (std::size_t at = text.find("box", 1); at != text.npos; at = text.find("box", at + 1)) {
    const std::size_t after = text.find_first_not_of("\": ", at + 3);
    if (text[at - 1] != '-' && after != text.npos && text[after] == '[') ++boxes;
  }
  if (const Result<> fits = limits.check(&Limits::nodes, boxes + 1, name + ": its number of nodes");
      !fits && boxes > beyond_doubt) {
    throw Mistake(fits.error().code, fits.error().message);
  }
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

std::vector<DataEntry> DataNode::entries() const {
  if (kind() != DataKind::mapping) {
    fail(fmt::format("expected a mapping of keys to values, but found {}", kind_name(kind())));
  }
  std::vector<DataEntry> entries;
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
  for (const DataNode& source : merged) merge(source, entries);
  return entries;
}

std::string DataNode::located(const std::string& message) const {
  return tree_->located({record_->line, record_->column}, message);
}

void DataNode::fail(const std::string& message, ErrorCode code) const {
  throw Mistake(code, located(message));
}

std::string DataTree::located(Place place, const std::string& message) const {
  return fmt::format("{}:{}:{}: {}", name, place.line, place.column, message);
}

void DataTree::fail(Place place, const std::string& message, ErrorCode code) const {
  throw Mistake(code, located(place, message));
}

DataTree read_data(std::string_view bytes, std::string name, Limits limits) {
  // Records index the text with 32 bits, and UTF-16 grows by half as UTF-8.
  limits.scene_bytes = std::min<std::uint64_t>(limits.scene_bytes, 1U << 31);
  if (const Result<> fits = limits.check(&Limits::scene_bytes, bytes.size(), name + ": its size"); !fits) {
    throw Mistake(fits.error().code, fits.error().message);
  }
  const DataTree blank{.name = std::move(name)};
  std::string converted;
  const std::string_view text = as_utf8(bytes, converted, blank);
  refuse_early(text, blank.name, limits);

  const bool named_json =
      blank.name.size() > 5 && same_word(blank.name.substr(blank.name.size() - 5), ".json");
  if (named_json || trimmed(text).starts_with('{')) {
    DataBuilder builder(blank.name, limits);
    const std::optional<SyntaxError> error = read_json(text, builder);
    if (!error) return builder.finish();
    // Otherwise it may be YAML, which can start with a brace too but need not quote its keys.
    if (named_json) blank.fail(error->place, error->message);
  }
  return read_yaml(text, blank.name, limits);
}

}  // namespace smalti::formats
