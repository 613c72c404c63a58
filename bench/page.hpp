// A tree of boxes, written as a scene file or as HTML. Its strings must need no escaping in either.
#pragma once

#include <fmt/format.h>

#include <array>
#include <string>
#include <vector>

namespace smalti::bench {

using Box = std::array<int, 4>;
using Style = std::vector<std::pair<std::string, std::string>>;
enum class Content { none, text, image, path };

struct Node {
  Box box{};
  Style style;
  Content content = Content::none;
  std::string data;
  std::vector<Node> children;
};
using Nodes = std::vector<Node>;

inline std::string as_scene(const Node& node, bool root = true) {
  const auto [x, y, width, height] = node.box;
  std::string json = root ? fmt::format(R"({{"size": [{}, {}])", width, height)
                          : fmt::format(R"({{"box": [{}, {}, {}, {}])", x, y, width, height);
  for (const auto& [name, value] : node.style) json += fmt::format(R"(, "{}": "{}")", name, value);
  if (node.content != Content::none) {
    json += fmt::format(R"(, "{}": "{}")",
                        std::array{"", "text", "image", "path"}[static_cast<int>(node.content)], node.data);
  }
  for (const Node& child : node.children)
    json.append(&child == node.children.data() ? ", \"children\": [\n" : ",\n")
        .append(as_scene(child, false));
  return json + (node.children.empty() ? "}" : "]}");
}

inline std::string as_element(const Node& node) {
  const auto [x, y, width, height] = node.box;
  std::string style = fmt::format("left:{}px;top:{}px;width:{}px;height:{}px", x, y, width, height);
  for (const auto& [name, value] : node.style) style += fmt::format(";{}:{}", name, value);
  if (node.content == Content::image) return fmt::format(R"(<img style="{}" src="{}">)", style, node.data);
  if (node.content == Content::path)
    return fmt::format(R"(<svg style="{};overflow:visible"><path d="{}"/></svg>)", style, node.data);
  std::string inside = node.data;
  for (const Node& child : node.children) inside += as_element(child);
  return fmt::format("<div style=\"{}\">{}</div>\n", style, inside);
}

/// Where Chromium's benchmarking hooks are on, the page logs how long Skia takes to rasterise it.
inline std::string as_page(const Node& root) {
  return R"(<!doctype html><style>div,img,svg{position:absolute;box-sizing:border-box}</style>
<script>
const report = result => console.log(`skia_ms=${result.rasterize_time_ms}`);
const measure = () => chrome.gpuBenchmarking.runMicroBenchmark(
    'rasterize_and_record_benchmark', report, {rasterize_repeat_count: 30, record_repeat_count: 1});
if (window.chrome?.gpuBenchmarking) addEventListener('load', () => setTimeout(measure, 2000));
</script>
)" + as_element(root);
}

}  // namespace smalti::bench
