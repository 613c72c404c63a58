#pragma once

#include <string>
#include <unordered_map>

#include "data/data_tree.hpp"

namespace smalti::formats {

/// Makes a tree from a parser's events. It keeps count of what the tree would be with its aliases expanded,
/// and throws a Mistake as soon as that passes a limit.
class DataBuilder {
 public:
  DataBuilder(std::string name, const Limits& limits) : tree_{std::move(name)}, limits_(limits) {}

  /// `anchor` is empty for none.
  void scalar(Place place, DataKind kind, std::string_view text, std::string_view anchor = {},
              LostTail tail = LostTail::none);
  void begin(Place place, DataKind kind, std::string_view anchor = {});
  void end();
  void alias(Place place, const std::string& anchor);

  const DataTree& tree() const { return tree_; }
  DataTree finish();

 private:
  struct Weight {
    std::uint64_t nodes = 0, bytes = 0;
  };
  struct Open {
    DataRecord record;
    std::string anchor;
    /// The totals when it began.
    Weight before;
    /// Of the deepest thing in it so far.
    std::uint64_t height = 0;
  };
  struct Anchored {
    DataRecord record;
    Weight weight;
    std::uint64_t height = 0;
  };

  /// Counts one more value in the innermost collection, with all that it holds.
  void admit(Place place, DataKind kind, Weight weight, std::uint64_t height);
  void check_keys(std::size_t first);

  DataTree tree_;
  Limits limits_;
  /// The values of the collections that are still open, which move to the tree when theirs ends.
  std::vector<DataRecord> pending_;
  std::vector<Open> open_;
  std::unordered_map<std::string, Anchored> anchors_;
  std::vector<const DataRecord*> keys_;
  Weight total_{.nodes = 1};
};

struct SyntaxError {
  Place place;
  std::string message;
};

/// The end of a message about bad syntax on this line, if it shows one of the usual accidents.
std::string likely_cause(std::string_view text, std::uint32_t line);

std::optional<SyntaxError> read_json(std::string_view text, DataBuilder& builder);
DataTree read_yaml(std::string_view text, const std::string& name, const Limits& limits);

}  // namespace smalti::formats
