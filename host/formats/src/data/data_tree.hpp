// A YAML or JSON document as a tree of lists, mappings and scalars, each with its source location. Scalars
// stay text: the format interprets them. An alias shares its target's nodes, so it costs no memory.
#pragma once

#include <smalti/limits.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "data/read_error.hpp"

namespace smalti::formats {

/// Both are 1-based. The column counts characters.
struct Location {
  std::uint32_t line = 1, column = 1;
};

enum class DataKind : std::uint8_t { empty, scalar, list, mapping };

/// A YAML comment directly after a value, with no space after its '#', which was probably meant as part of
/// the value.
enum class TrailingComment : std::uint8_t { none, word, hex_color };

struct DataRecord {
  /// For a scalar, a range of the tree's text. Otherwise a range of its records, in which a mapping
  /// alternates keys and values.
  std::uint32_t first = 0, size = 0;
  std::uint32_t line = 1, column : 28 = 1;
  DataKind kind : 2 = DataKind::empty;
  TrailingComment trailing_comment : 2 = TrailingComment::none;
};

struct DataTree;
struct DataEntry;

/// A view of one node. Calling a function meant for another kind of node throws a ReadError.
class DataNode {
 public:
  DataNode(const DataTree& tree, const DataRecord& record) : tree_(&tree), record_(&record) {}

  DataKind kind() const { return record_->kind; }
  TrailingComment trailing_comment() const { return record_->trailing_comment; }
  std::uint32_t line() const { return record_->line; }
  /// An empty node is the empty text.
  std::string_view text() const;
  /// A finite number, parsed independently of the locale.
  double number() const;
  /// A list's length. An empty node counts as an empty list.
  std::size_t size() const;
  DataNode operator[](std::size_t index) const;
  /// A mapping's entries: first those merged by `<<` and not overridden, then its own, in source order.
  std::vector<DataEntry> entries() const;

  /// The message, prefixed with the file, the line and the column.
  std::string located(const std::string& message) const;
  /// Throws a ReadError with the located message.
  [[noreturn]] void fail(const std::string& message, ErrorCode code = ErrorCode::invalid_argument) const;
  /// Returns the result's value, or throws its error as a ReadError at this node.
  template <class T>
  T expect(Result<T> result) const {
    if (!result) fail(result.error().message, result.error().code);
    if constexpr (!std::is_void_v<T>) return std::move(*result);
  }

 private:
  /// Adds the keys that `<<` brings in and that are not `taken`, the last first.
  void merge_into(std::vector<DataEntry>& merged, std::unordered_set<std::string>& taken) const;
  /// Collects the mapping's own entries, and returns the values of its `<<` keys.
  std::vector<DataNode> own_entries(std::vector<DataEntry>& entries) const;

  const DataTree* tree_;
  const DataRecord* record_;
};

struct DataEntry {
  DataNode key, value;
};

struct DataTree {
  /// The file's name in messages.
  std::string name;
  std::string text;
  std::vector<DataRecord> records;
  DataRecord top;
  /// The approximate size of the file with its aliases expanded.
  std::uint64_t expanded_size = 0;
  /// The error for the first duplicate key, ignoring case. Each format decides whether to report it.
  std::optional<Error> repeated_key;

  DataNode root() const { return {*this, top}; }
  std::string located(Location location, const std::string& message) const;
  [[noreturn]] void fail(Location location, const std::string& message,
                         ErrorCode code = ErrorCode::invalid_argument) const;
};

/// Accepts UTF-8, UTF-16 and UTF-32, and detects JSON or YAML from the name or the content. Throws a
/// ReadError.
///
/// Limits apply with aliases expanded: `scene_bytes` to the text, and `nodes` to the number of mappings that
/// are list items and to the length of any list. A node uses two levels of `nesting`: its mapping and its
/// list.
DataTree read_data(std::string_view bytes, std::string name, Limits limits);

}  // namespace smalti::formats
