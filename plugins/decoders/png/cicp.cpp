#include "png/cicp.hpp"

#include <optional>

namespace smalti::codecs {
namespace {

struct Primaries {
  int code;
  /// White, red, green and blue.
  float xy[8];
};

/// H.273, table 2, without XYZ.
constexpr Primaries cicp_primaries[] = {
    {1, {0.3127f, 0.329f, 0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f}},          // BT.709 and sRGB
    {4, {0.31f, 0.316f, 0.67f, 0.33f, 0.21f, 0.71f, 0.14f, 0.08f}},          // BT.470 M
    {5, {0.3127f, 0.329f, 0.64f, 0.33f, 0.29f, 0.6f, 0.15f, 0.06f}},         // BT.601, 625 lines
    {6, {0.3127f, 0.329f, 0.63f, 0.34f, 0.31f, 0.595f, 0.155f, 0.07f}},      // BT.601, 525 lines
    {7, {0.3127f, 0.329f, 0.63f, 0.34f, 0.31f, 0.595f, 0.155f, 0.07f}},      // SMPTE 240M
    {8, {0.31f, 0.316f, 0.681f, 0.319f, 0.243f, 0.692f, 0.145f, 0.049f}},    // Film
    {9, {0.3127f, 0.329f, 0.708f, 0.292f, 0.17f, 0.797f, 0.131f, 0.046f}},   // BT.2020
    {11, {0.314f, 0.351f, 0.68f, 0.32f, 0.265f, 0.69f, 0.15f, 0.06f}},       // DCI-P3
    {12, {0.3127f, 0.329f, 0.68f, 0.32f, 0.265f, 0.69f, 0.15f, 0.06f}},      // Display P3
    {22, {0.3127f, 0.329f, 0.63f, 0.34f, 0.295f, 0.605f, 0.155f, 0.077f}}};  // EBU 3213

/// H.273, table 3, as smalti_color_space's gamma. Video's curves are shown by BT.1886.
std::optional<float> gamma_of(int transfer) {
  switch (transfer) {
    case 1:
    case 6:
    case 14:
    case 15: return 2.4f;
    case 4: return 2.2f;
    case 5: return 2.8f;
    case 8: return 1.0f;
    case 13: return 0.0f;
    default: return std::nullopt;
  }
}

}  // namespace

std::string apply_cicp(Bytes chunk, smalti_color_space& space) {
  if (chunk.size() != 4 || chunk[2] != 0) return "it is invalid";
  if (chunk[1] == 16 || chunk[1] == 18)
    return std::string("high dynamic range (") + (chunk[1] == 16 ? "PQ" : "HLG") + ") is not supported";
  if (chunk[3] != 1) return "narrow range is not supported";
  const auto* primaries = std::ranges::find(cicp_primaries, chunk[0], &Primaries::code);
  if (primaries == std::end(cicp_primaries))
    return "primaries " + std::to_string(chunk[0]) + " are not supported";
  const std::optional<float> gamma = gamma_of(chunk[1]);
  if (!gamma) return "transfer function " + std::to_string(chunk[1]) + " is not supported";
  space.gamma = *gamma;
  std::ranges::copy(primaries->xy, space.chromaticities);
  return "";
}

}  // namespace smalti::codecs
