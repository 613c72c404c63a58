#pragma once

#include <string>
#include <unordered_map>

#include "data/data_tree.hpp"

namespace smalti::formats {

/// Builds a tree from a parser's events. It tracks the size that the tree would have with its aliases
/// expanded, and throws a ReadError as soon as that exceeds a limit, which stops "billion laughs" input.
class DataBuilder {
 public:
  DataBuilder(std::string name, const Limits& limits) : tree_{std::move(name)}, limits_(limits) {}

  /// `anchor` is empty for none.
  void scalar(Location location, DataKind kind, std::string_view text, std::string_view anchor = {},
              TrailingComment tail = TrailingComment::none);
  void begin(Location location, DataKind kind, std::string_view anchor = {});
  void end();
  void alias(Location location, const std::string& anchor);

  const DataTree& tree() const { return tree_; }
  DataTree finish();

 private:
  struct ExpandedSize {
    std::uint64_t nodes = 0, bytes = 0;
  };
  struct Open {
    DataRecord record;
    std::string anchor;
    /// The running totals when it was opened.
    ExpandedSize before;
    /// The depth of its deepest descendant so far.
    std::uint64_t height = 0;
  };
  struct Anchored {
    DataRecord record;
    ExpandedSize weight;
    std::uint64_t height = 0;
  };

  /// Counts a value and its descendants towards the innermost open collection.
  void count_value(Location location, DataKind kind, ExpandedSize weight, std::uint64_t height);
  void check_keys(std::size_t first);

  DataTree tree_;
  Limits limits_;
  /// The values of the collections that are still open, which move to the tree when theirs ends.
  std::vector<DataRecord> pending_;
  std::vector<Open> open_;
  std::unordered_map<std::string, Anchored> anchors_;
  std::vector<const DataRecord*> keys_;
  ExpandedSize total_{.nodes = 1};
};

struct SyntaxError {
  Location location;
  std::string message;
};

/// Trimmed. The first is 1.
std::string_view line_of(std::string_view text, std::uint32_t line);

/// A hint to append to a syntax error, if the line shows a common mistake.
std::string syntax_hint(std::string_view text, std::uint32_t line);

std::optional<SyntaxError> read_json(std::string_view text, DataBuilder& builder);
DataTree read_yaml(std::string_view text, const std::string& name, const Limits& limits);

}  // namespace smalti::formats
