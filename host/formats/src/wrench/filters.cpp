#include <cmath>

#include "wrench/values.hpp"

namespace smalti::formats::wrench {
namespace {

/// Wrench's matrix is column-major, with the offsets last.
ColorMatrix color_matrix(const Call& call) {
  call.expect_arguments(20, 20);
  ColorMatrix matrix;
  for (std::size_t i = 0; i < 20; ++i) matrix.values[i % 4 * 5 + i / 4] = static_cast<float>(call.number(i));
  return matrix;
}

ColorMatrix flood(Color c) {
  return {{0, 0, 0, 0, c.r, 0, 0, 0, 0, c.g, 0, 0, 0, 0, c.b, 0, 0, 0, 0, c.a}};
}

double srgb_to_linear(double level) {
  return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double level) {
  return level <= 0.0031308 ? level * 12.92 : 1.055 * std::pow(level, 1 / 2.4) - 0.055;
}

ComponentTransfer color_curve(double (*curve)(double)) {
  ComponentTransfer::Function table{ComponentTransfer::Kind::table, {}};
  for (int level = 0; level < 256; ++level) table.values.push_back(curve(level / 255.0));
  return {{table, table, table, {}}};
}

ComponentTransfer read_transfer(DataNode data) {
  ComponentTransfer transfer;
  for (std::size_t i = 0; i < 4; ++i) {
    const DataNode name = data[0][i];
    const std::size_t kind =
        index_among(name, name.text(), {"Identity", "Table", "Discrete", "Linear", "Gamma"});
    transfer.functions[i] = {static_cast<ComponentTransfer::Kind>(kind), read_numbers(data[i + 1])};
  }
  return transfer;
}

Filter filter_of(const Call& call, double largest_sigma) {
  static constexpr std::pair<std::string_view, ColorMatrix (*)(double)> by_amount[] = {
      {"brightness", ColorMatrix::brightness}, {"contrast", ColorMatrix::contrast},
      {"grayscale", ColorMatrix::grayscale},   {"hue-rotate", ColorMatrix::hue_rotate},
      {"invert", ColorMatrix::invert},         {"opacity", ColorMatrix::opacity},
      {"saturate", ColorMatrix::saturate},     {"sepia", ColorMatrix::sepia}};
  for (const auto& [name, make] : by_amount) {
    if (call.name != name) continue;
    call.expect_arguments(1, 1);
    return make(call.number(0));
  }
  const auto sigma = [&](std::size_t index) { return std::min(call.number(index), largest_sigma); };
  if (call.name == "blur") {
    call.expect_arguments(1, 2);
    return Blur{{sigma(0), sigma(call.arguments.size() - 1)}};
  }
  if (call.name == "drop-shadow") {
    call.expect_arguments(3, 3);
    return DropShadow{call.point(0), sigma(1), call.color(2)};
  }
  if (call.name == "flood") {
    call.expect_arguments(1, 1);
    return flood(call.color(0));
  }
  if (call.name == "color-matrix") return color_matrix(call);
  if (call.name == "srgb-to-linear") return color_curve(srgb_to_linear);
  if (call.name == "linear-to-srgb") return color_curve(linear_to_srgb);
  if (call.name == "identity") return ColorMatrix{};
  call.where.fail("unknown filter " + quoted(call.name), ErrorCode::unsupported_format);
}

}  // namespace

std::vector<Filter> read_filters(const Keys& item, double largest_sigma) {
  std::vector<Filter> filters;
  std::size_t transfers = 0;
  for (const DataNode entry : item.get("filters", one_or_many, std::vector<DataNode>())) {
    std::string_view text = entry.text();
    do {
      const Call call = Call::take(entry, text);
      filters.push_back(call.name == "component-transfer" ? read_transfer(item["filter-datas"][transfers++])
                                                          : filter_of(call, largest_sigma));
      text.remove_prefix(std::min(text.find_first_not_of(", \t\n"), text.size()));
    } while (text.find('(') != text.npos);
  }
  return filters;
}

}  // namespace smalti::formats::wrench
