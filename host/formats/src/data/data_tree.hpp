// A YAML or JSON file as lists, mappings and scalars that know their place. Scalars stay as typed: what
// they mean is up to the format. An alias shares its target, so it costs no memory.
#pragma once

#include <smalti/limits.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "data/mistake.hpp"

namespace smalti::formats {

/// Both count from 1, and the column in characters.
struct Place {
  std::uint32_t line = 1, column = 1;
};

enum class DataKind : std::uint8_t { empty, scalar, list, mapping };

/// A YAML comment that follows a value with no space after its '#', and so may be meant as part of it.
enum class LostTail : std::uint8_t { none, word, hex_color };

struct DataRecord {
  /// Into the tree's text for a scalar. Otherwise into its records, where a mapping has each key and then
  /// its value.
  std::uint32_t first = 0, size = 0;
  std::uint32_t line = 1, column : 28 = 1;
  DataKind kind : 2 = DataKind::empty;
  LostTail lost_tail : 2 = LostTail::none;
};

struct DataTree;
struct DataEntry;

/// A view into a tree. A function that wants another kind of node throws a Mistake that says so.
class DataNode {
 public:
  DataNode(const DataTree& tree, const DataRecord& record) : tree_(&tree), record_(&record) {}

  DataKind kind() const { return record_->kind; }
  LostTail lost_tail() const { return record_->lost_tail; }
  /// An empty node is the empty text.
  std::string_view text() const;
  /// Finite, and read the same in every locale.
  double number() const;
  /// Of a list. An empty node is the empty list.
  std::size_t size() const;
  DataNode operator[](std::size_t index) const;
  /// Of a mapping: first what `<<` merges in and the mapping does not override, then its own, as written.
  std::vector<DataEntry> entries() const;

  /// The message, after the file, the line and the column.
  std::string located(const std::string& message) const;
  /// Throws a Mistake with the located message.
  [[noreturn]] void fail(const std::string& message, ErrorCode code = ErrorCode::invalid_argument) const;
  /// The result's value. Its error is thrown as a Mistake at this node.
  template <class T>
  T expect(Result<T> result) const {
    if (!result) fail(result.error().message, result.error().code);
    if constexpr (!std::is_void_v<T>) return std::move(*result);
  }

 private:
  /// Adds the keys that `<<` brings in and that are not `taken`, the last first.
  void merge_into(std::vector<DataEntry>& merged, std::unordered_set<std::string>& taken) const;
  /// The mapping's own entries. Gives the values of its `<<` keys.
  std::vector<DataNode> own_entries(std::vector<DataEntry>& entries) const;

  const DataTree* tree_;
  const DataRecord* record_;
};

struct DataEntry {
  DataNode key, value;
};

struct DataTree {
  /// What messages call the file.
  std::string name;
  std::string text;
  std::vector<DataRecord> records;
  DataRecord top;
  /// About how many bytes the file would have without aliases.
  std::uint64_t expanded_size = 0;
  /// About the first key that a mapping repeats, in either letter case. Not every format minds.
  std::optional<Error> repeated_key;

  DataNode root() const { return {*this, top}; }
  std::string located(Place place, const std::string& message) const;
  [[noreturn]] void fail(Place place, const std::string& message,
                         ErrorCode code = ErrorCode::invalid_argument) const;
};

/// Takes UTF-8, UTF-16 or UTF-32, and tells JSON from YAML by its name or its content. Throws a Mistake.
///
/// With the aliases expanded, `scene_bytes` holds for the text, and `nodes` for the mappings that are items
/// of lists and for the length of any list. A node is two levels of `nesting`: its mapping and its list.
DataTree read_data(std::string_view bytes, std::string name, Limits limits);

}  // namespace smalti::formats
