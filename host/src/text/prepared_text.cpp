#include "text/prepared_text.hpp"

#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include "base/deadline.hpp"
#include "text/failing.hpp"
#include "text/text_transform.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {
namespace {

/// Appends the spans one by one, with phase I of CSS Text 3's white space processing, which sees through the
/// boundaries of spans and through anchors.
class SpanFlattener {
 public:
  explicit SpanFlattener(PreparedText& out) : out_(out) {}

  void add(const TextSpan& span, std::uint32_t index) {
    while (!open_depths_.empty() && open_depths_.back() >= span.depth) close();
    if (!needs_node(span)) return add_text(span.text);
    const auto node = static_cast<std::uint32_t>(out_.nodes.size());
    out_.nodes.push_back(child_node(out_.nodes, current_, span));
    InlineNode& added = out_.nodes.back();
    added.span = index;
    added.subtree_end = node + 1;
    if (span.kind == TextSpan::Kind::atomic || span.kind == TextSpan::Kind::anchor) added.slot = slots_++;
    switch (span.kind) {
      case TextSpan::Kind::text: open(node, span.depth); return add_text(span.text);
      case TextSpan::Kind::atomic:
        return push(object_replacement, {.source = source_, .node = node, .is_atomic = true});
      case TextSpan::Kind::line_break:
        open(node, span.depth);
        add_forced_break(source_);
        return close();
      default: add_mark(node, InlineMark::Kind::point);
    }
  }

  void finish() {
    while (!open_depths_.empty()) close();
    const std::uint32_t end = ends_in_collapsible_space_ ? out_.units.back().source : source_;
    drop_collapsible_space();
    out_.units.push_back({end});
    out_.nodes[0].subtree_end = static_cast<std::uint32_t>(out_.nodes.size());
  }

 private:
  std::uint32_t add_mark(std::uint32_t node, InlineMark::Kind kind) {
    out_.marks.push_back({out_.size(), node, kind});
    return out_.end().mark - 1;
  }

  void open(std::uint32_t node, std::uint32_t depth) {
    out_.nodes[node].open_mark = add_mark(node, InlineMark::Kind::open);
    open_depths_.push_back(depth);
    current_ = node;
  }

  void close() {
    InlineNode& node = out_.nodes[current_];
    node.close_mark = add_mark(current_, InlineMark::Kind::close);
    node.subtree_end = static_cast<std::uint32_t>(out_.nodes.size());
    open_depths_.pop_back();
    current_ = node.parent;
  }

  void push(char16_t code, const TextUnit& unit) {
    out_.string.push_back(code);
    out_.units.push_back(unit);
    ends_in_collapsible_space_ = false;
  }

  void drop_collapsible_space() {
    if (!std::exchange(ends_in_collapsible_space_, false)) return;
    out_.string.pop_back();
    out_.units.pop_back();
    for (auto mark = out_.marks.rbegin(); mark != out_.marks.rend() && mark->offset > out_.size(); ++mark)
      mark->offset = out_.size();
  }

  void add_forced_break(std::uint32_t source) {
    drop_collapsible_space();
    push(u'\n', {source, current_});
  }

  void add_collapsible_space(std::uint32_t source) {
    if (ends_in_collapsible_space_ || out_.string.empty() || out_.string.back() == '\n') return;
    push(u' ', {.source = source, .node = current_, .hangs = true});
    ends_in_collapsible_space_ = true;
  }

  void add_text(std::string_view text) {
    const TextStyle& style = *out_.nodes[current_].style;
    const WhiteSpace mode = style.white_space;
    const bool keeps_lines = mode != WhiteSpace::normal && mode != WhiteSpace::nowrap;
    const bool spaces_hang = mode != WhiteSpace::pre && mode != WhiteSpace::break_spaces;
    std::uint32_t begin = out_.size();
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    const auto length = static_cast<std::int32_t>(text.size());
    for (std::int32_t at = 0; at < length;) {
      TextUnit unit{source_ + static_cast<std::uint32_t>(at), current_};
      UChar32 character = 0;
      // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): it is inside ICU's macro.
      U8_NEXT_OR_FFFD(bytes, at, length, character);
      if (character == '\r' && at < length && bytes[at] == '\n') ++at;
      if (character == '\r') character = '\n';

      if (character == '\n' && keeps_lines) {
        add_forced_break(unit.source);
        begin = std::min(begin, out_.size() - 1);
      } else if (collapses_spaces(mode) && (character == ' ' || character == '\t' || character == '\n')) {
        add_collapsible_space(unit.source);
      } else {
        unit.hangs = spaces_hang && (character == ' ' || character == '\t' || character == 0x3000);
        if (character > 0xffff) push(U16_LEAD(character), unit);
        push(character > 0xffff ? U16_TRAIL(character) : static_cast<char16_t>(character), unit);
      }
    }
    source_ += static_cast<std::uint32_t>(length);
    if (style.transform != TextTransform::none) transform_tail(out_, begin, style);
  }

  PreparedText& out_;
  std::uint32_t source_ = 0, current_ = 0, slots_ = 0;
  /// The `depth` of each span whose node is open.
  std::vector<std::uint32_t> open_depths_;
  bool ends_in_collapsible_space_ = false;
};

void mark_clusters(PreparedText& text) {
  const std::vector<bool> starts = cluster_starts(text.string);
  if (starts.empty()) return;
  DeadlinePoller poll;
  for (std::uint32_t at = 1, start = 0; at < text.size(); ++at) {
    poll();
    TextUnit& unit = text.units[at];
    unit.starts_cluster = starts[at] || unit.is_atomic || text.units[at - 1].is_atomic ||
                          (at - start >= max_cluster_length && !U16_IS_TRAIL(text.string[at]));
    if (unit.starts_cluster) start = at;
  }
  for (InlineMark& mark : text.marks) {
    if (!text.units[mark.offset].starts_cluster) mark.offset = text.cluster_end(mark.offset);
  }
}

}  // namespace

PreparedText::PreparedText(const Text& text) : paragraph(text.paragraph) {
  std::uint64_t bytes = 0;
  for (const TextSpan& span : text.spans) bytes += span.text.size() + 1;
  if (bytes > 1 << 30)
    fail_text({ErrorCode::limit_exceeded, "a paragraph cannot hold more than 1 GiB of text"});
  string.reserve(bytes);
  units.reserve(bytes + 1);
  nodes.push_back(root_node(text));

  SpanFlattener flattener(*this);
  for (std::uint32_t index = 0; index < text.spans.size(); ++index) flattener.add(text.spans[index], index);
  flattener.finish();
  mark_clusters(*this);
  han_language = han_language_of(string);
}

}  // namespace smalti::detail
