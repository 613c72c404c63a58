// Every SIMD target that this machine has, against the scalar reference.
#include <functional>
#include <numbers>
#include <random>

#include "plugins/backends/cpu/reference.hpp"
#include "support/catch.hpp"

namespace smalti::cpu {
namespace {

using reference::Color;

/// Not a whole number of vectors wide, and inside a larger pixmap whose other pixels must stay as they are.
constexpr Rect area{3, 1, 40, 8}, pixmap_area{0, 0, 64, 12};

class KernelBench {
 public:
  KernelBench() {
    for (Pixmap<Pixel>* pixmap : {&canvas, &before, &source}) pixmap->reset(pixmap_area);
    mask.reset(pixmap_area);
    for (int y = 0; y < pixmap_area.bottom; ++y) {
      for (int x = 0; x < pixmap_area.right; ++x) {
        before.rows()[y][x] = random_pixel();
        source.rows()[y][x] = random_pixel();
        mask.rows()[y][x] = random_coverage();
      }
    }
  }

  Coverage random_coverage() {
    return static_cast<Coverage>(std::clamp(static_cast<int>(random() % 320) - 32, 0, 255));
  }
  Pixel random_pixel() {
    return to_pixel({random_coverage(), random_coverage(), random_coverage(), 255}, random_coverage());
  }
  Color old(int x, int y) const { return before.rows()[y][x]; }
  Color from(int x, int y) const { return source.rows()[y][x]; }
  double coverage(int x, int y) const { return mask.rows()[y][x] / 255.0; }

  /// Runs the kernel on `area` of the canvas. It may be `tolerance` levels off.
  void check(double tolerance, const std::function<void(const Kernels&, Rows<Pixel>)>& run,
             const std::function<Color(int, int)>& wanted) {
    for (const Kernels* kernels : supported_kernels()) {
      std::copy_n(before.rows().data, before.rows().stride * pixmap_area.bottom, canvas.rows().data);
      run(*kernels, canvas.rows(area));
      double inside = 0, outside = 0;
      for (int y = 0; y < pixmap_area.bottom; ++y) {
        for (int x = 0; x < pixmap_area.right; ++x) {
          const bool in_area = sdk::encloses(area, {x, y, x + 1, y + 1});
          const Color got = canvas.rows()[y][x], want = in_area ? wanted(x, y) : old(x, y);
          double& worst = in_area ? inside : outside;
          for (int i = 0; i < 4; ++i)
            worst = std::max(worst, 255 * std::abs(got.c[i] - std::min(want.c[i], 1.0)));
        }
      }
      CAPTURE(kernels->name);
      CHECK(inside <= tolerance);
      CHECK((outside == 0 || overruns));
    }
  }

  std::mt19937 random{1};
  Pixmap<Pixel> canvas, before, source;
  Pixmap<Coverage> mask;
  bool overruns = false;
};

}  // namespace

TEST_CASE("the portable kernels are among those that are tested") {
  CHECK_THAT(supported_kernels().back()->name, contains("128") || contains("NEON"));
}

TEST_CASE_METHOD(KernelBench, "colours are composited source-over") {
  const Pixel color = GENERATE(0xff2080f0U, 0x80104070U);
  check(
      0, [&](const Kernels& k, Rows<Pixel> to) { k.fill(to, area, color); }, [&](int, int) { return color; });
  check(
      0.51, [&](const Kernels& k, Rows<Pixel> to) { k.blend_color(to, area, color); },
      [&](int x, int y) { return source_over(color, old(x, y)); });
  check(
      1, [&](const Kernels& k, Rows<Pixel> to) { k.blend_color_masked(to, area, color, mask.rows(area)); },
      [&](int x, int y) { return source_over(Color(color) * coverage(x, y), old(x, y)); });
  check(
      0.51, [&](const Kernels& k, Rows<Pixel> to) { k.source_in(to, area, source.rows(area), color); },
      [&](int x, int y) { return Color(color) * from(x, y).alpha(); });
}

TEST_CASE_METHOD(KernelBench, "pixels are composited source-over, interpolated and modulated") {
  const CoverageView masked{mask.rows(area)};
  check(
      0, [&](const Kernels& k, Rows<Pixel> to) { k.copy(to, area, source.rows(area)); },
      [&](int x, int y) { return from(x, y); });
  check(
      0.51, [&](const Kernels& k, Rows<Pixel> to) { k.blend_pixels(to, area, source.rows(area), {}, 255); },
      [&](int x, int y) { return source_over(from(x, y), old(x, y)); });
  check(
      1.5, [&](const Kernels& k, Rows<Pixel> to) { k.blend_pixels(to, area, source.rows(area), masked, 51); },
      [&](int x, int y) { return source_over(from(x, y) * coverage(x, y) * 0.2, old(x, y)); });
  check(
      0.51,
      [&](const Kernels& k, Rows<Pixel> to) { k.lerp_by_coverage(to, area, source.rows(area), masked); },
      [&](int x, int y) { return old(x, y) * coverage(x, y) + from(x, y) * (1 - coverage(x, y)); });
  check(
      0.51, [&](const Kernels& k, Rows<Pixel> to) { k.modulate(to, area, source.rows(area), 0x33333333); },
      [&](int x, int y) { return from(x, y) * 0.2; });
}

TEST_CASE_METHOD(KernelBench, "blend modes follow their definitions") {
  const auto mode = GENERATE(range<smalti_blend_mode>(SMALTI_BLEND_MULTIPLY, SMALTI_BLEND_PLUS_LIGHTER + 1));
  CAPTURE(mode);
  check(
      0.6,
      [&](const Kernels& k, Rows<Pixel> to) { k.blend_by_mode(to, area, source.rows(area), {}, 255, mode); },
      [&](int x, int y) { return reference::blend(mode, from(x, y), old(x, y)); });
}

TEST_CASE_METHOD(KernelBench, "a colour matrix works on straight colour") {
  constexpr float matrix[20] = {0, 0, 1, 0, 0, 0, -1, 0, 0, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0.5F, 0};
  check(
      0.51, [&](const Kernels& k, Rows<Pixel> to) { k.apply_matrix(to, area, matrix); },
      [&](int x, int y) {
        Color want;
        want.c = {old(x, y).straight(2), 1 - old(x, y).straight(1), std::min(1.0, 2 * old(x, y).straight(0)),
                  1};
        return want * (old(x, y).alpha() / 2);
      });
}

TEST_CASE_METHOD(KernelBench, "gradients are sampled at each pixel's centre") {
  const auto kind = GENERATE(range<smalti_gradient_kind>(SMALTI_GRADIENT_LINEAR, SMALTI_GRADIENT_CONIC + 1));
  const smalti_gradient gradient{.tiling = {{1, 0, 0, 1, 0, 0}},
                                 .kind = kind,
                                 .origin = {20, 4},
                                 .vector = {0.0625F, 0.125F},
                                 .scale = 1};
  std::vector<WideColor> colors{{0, 0, 0, 255 * 128}};
  for (int i = 0; i <= 255; ++i) colors.push_back({static_cast<std::int16_t>(i * 128), 0, 0, 255 * 128});
  const Ramp ramp = GENERATE(true, false) ? Ramp{colors.front(), {{{{255 * 128, 0, 0, 0}, 1, 1}}}, 1}
                                          : Ramp{.colors = colors.data(), .steps = 255};
  check(
      1.01, [&](const Kernels& k, Rows<Pixel> to) { k.shade_gradient(to, area, gradient, ramp); },
      [&](int x, int y) {
        const double dx = x + 0.5 - 20, dy = y + 0.5 - 4,
                     turns = std::atan2(dx, -dy) / (2 * std::numbers::pi) - 0.0625;
        Color want(0xff000000);
        want.c[0] = std::clamp(
            std::array{dx / 16 + dy / 8, std::hypot(dx / 16, dy / 8), turns - std::floor(turns)}[kind], 0.0,
            1.0);
        return want;
      });
}

TEST_CASE_METHOD(KernelBench, "a gradient is blended before it is rounded, in any direction") {
  const smalti_point vector =
      GENERATE(smalti_point{0.02F, 0}, smalti_point{0, 0.1F}, smalti_point{0.01F, 0.05F});
  const smalti_gradient gradient{.tiling = {{1, 0, 0, 1, 0, 0}}, .vector = vector, .scale = 1};
  const Ramp ramp{{}, {{{{255 * 128, 0, 51 * 128, 255 * 128}, 1, 1}}}, 1};
  check(
      1.0,
      [&](const Kernels& k, Rows<Pixel> to) {
        k.blend_gradient(to, area, gradient, ramp, {mask.rows(area)}, 204);
      },
      [&](int x, int y) {
        const double alpha = ((x + 0.5) * vector.x + (y + 0.5) * vector.y) * coverage(x, y) * 0.8;
        return Color(0xff0033ff) * alpha + old(x, y) * (1 - alpha);
      });
}

TEST_CASE_METHOD(KernelBench, "images are sampled bilinearly, wrapping in x and clamping in y") {
  const Sampler sampler{source.rows(), 5, 3, {0.3F, 0.1F, -2, 0, 0.7F, -1, 0, 0, 1}, {5, 0}};
  check(
      1.01, [&](const Kernels& k, Rows<Pixel> to) { k.shade_image(to, area, sampler); },
      [&](int x, int y) {
        const double u = 0.3 * (x + 0.5) + 0.1 * (y + 0.5) - 2 - 0.5 + 5,
                     v = std::clamp(0.7 * (y + 0.5) - 1 - 0.5, 0.0, 2.0);
        const int column = static_cast<int>(u), row = static_cast<int>(v);
        const auto along = [&](int r) {
          return from(column % 5, r) * (column + 1 - u) + from((column + 1) % 5, r) * (u - column);
        };
        return along(row) * (row + 1 - v) + along(row + 1) * (v - row);
      });
}

TEST_CASE_METHOD(KernelBench, "blurs are weighted sums of rows") {
  overruns = true;
  const std::vector<Pixel> zeros(80);
  std::vector<const Pixel*> rows(7, zeros.data());
  for (int y = -1; y < 20; ++y) rows.push_back(source.rows()[(y + 12) % 12]);
  const auto sum_by = [&](const std::vector<double>& weights) {
    return [this, weights](int x, int y) {
      Color sum;
      const int radius = static_cast<int>(weights.size() / 2);
      for (int i = -radius; i <= radius; ++i) sum = sum + from(x, (y + i + 12) % 12) * weights[i + radius];
      return sum;
    };
  };
  const Pixel* const* first_row = rows.data() + 8 + area.top;
  check(
      0.51, [&](const Kernels& k, Rows<Pixel> to) { k.box_blur(to, area, first_row, area.left, {2, 3}); },
      sum_by({1 / 12.0, 3 / 12.0, 4 / 12.0, 3 / 12.0, 1 / 12.0}));
  constexpr std::int16_t weights[] = {8192, 16384, 8192};
  check(
      0.55, [&](const Kernels& k, Rows<Pixel> to) { k.convolve(to, area, first_row, area.left, weights, 1); },
      sum_by({0.25, 0.5, 0.25}));
  check(
      0,
      [&](const Kernels& k, Rows<Pixel> to) {
        Pixmap<Pixel> transposed;
        transposed.reset({0, 0, 8, 40});
        k.transpose(transposed.rows(), area, source.rows(area));
        REQUIRE(transposed.rows()[9][2] == source.rows(area)[2][9]);
        k.transpose(to, {sdk::height(area), sdk::width(area)}, transposed.rows());
      },
      [&](int x, int y) { return from(x, y); });
}

TEST_CASE_METHOD(KernelBench,
                 "signed-area accumulation gives a triangle its exact coverage, and clears the cells") {
  Pixmap<std::int32_t> cells;
  cells.reset(pixmap_area);
  for (int round = 0; round < 40; ++round) {
    const auto point = [this] {
      return smalti_point{static_cast<float>(random() % 15000) / 256 - 8,
                          static_cast<float>(random() % 2000) / 100 - 5};
    };
    std::vector<smalti_point> polygon{point(), point(), point()};
    polygon.resize(4 + point_padding, polygon[0]);
    for (const Kernels* kernels : supported_kernels()) {
      kernels->accumulate_lines(cells.rows(), area, polygon.data(), 4);
      kernels->resolve_cells(mask.rows(area), area, cells.rows(),
                             round % 2 == 0 ? FillRule::nonzero : FillRule::even_odd, false);
      double worst = 0;
      for (int y = area.top; y < area.bottom; ++y) {
        for (int x = area.left; x < area.right; ++x)
          worst = std::max(worst, 255 * std::abs(coverage(x, y) - reference::area_in_pixel(polygon, x, y)));
      }
      CAPTURE(kernels->name, round);
      CHECK(worst <= 2);
    }
  }
}

TEST_CASE("points are quantised in x, and their bounds are found") {
  for (const Kernels* kernels : supported_kernels()) {
    smalti_point points[] = {{1.003F, 0.003F}, {-2, 7}, {5.5F, -1}, {99, 99}};
    const smalti_rect bounds = kernels->quantize_points(points, 3);
    CHECK(std::array{points[0].x, points[0].y} == std::array{1 + 1 / 256.0F, 0.003F});
    CHECK(std::array{bounds.left, bounds.top, bounds.right, bounds.bottom} ==
          std::array<float, 4>{-2, -1, 5.5F, 7});
  }
}

TEST_CASE_METHOD(KernelBench, "masks are multiplied, inverted and taken from alpha") {
  Pixmap<Coverage> alpha, result;
  for (Pixmap<Coverage>* pixmap : {&alpha, &result}) pixmap->reset(pixmap_area);
  check(
      0.51,
      [&](const Kernels& k, Rows<Pixel> to) {
        k.extract_alpha(alpha.rows(area), area, source.rows(area));
        k.combine_masks(alpha.rows(area), area, {}, {alpha.rows(area)}, MaskOperation::subtract);
        k.combine_masks(result.rows(area), area, {alpha.rows(area)}, {mask.rows(area)},
                        MaskOperation::multiply);
        k.fill(to, area, 0);
        k.blend_color_masked(to, area, 0xffffffff, result.rows(area));
      },
      [&](int x, int y) { return Color(0xffffffff) * ((1 - from(x, y).alpha()) * coverage(x, y)); });
  check(
      0,
      [&](const Kernels& k, Rows<Pixel> to) {
        k.store({reinterpret_cast<std::uint8_t*>(to.data), 4 * to.stride}, area, source.rows(area), true);
      },
      [&](int x, int y) {
        Color want = from(x, y);
        std::swap(want.c[0], want.c[2]);
        return want;
      });
}

}  // namespace smalti::cpu
