// The shapes' coverage, by analytic anti-aliasing. A pixel is relative to the figure's origin.
// figure_encoder.cpp writes the records.

// Four elliptical corners at once, one in each component, clockwise from the top left. `x` and `y` are how
// far the pixel's centre is inside each corner's two sides. Across one pixel the curve is taken as its
// tangent, so the coverage is the area of a unit square on one side of a line.
float corner_coverage(vec4 x, vec4 y, vec4 radius_x, vec4 radius_y) {
  vec4 rx = max(radius_x, 1e-4), ry = max(radius_y, 1e-4);
  vec4 u = max(rx - x, 1e-6) / rx, v = max(ry - y, 1e-6) / ry;
  vec4 size = sqrt(u * u + v * v), nx = u / rx, ny = v / ry;
  // The signed distance to the ellipse, and the pixel's extent along each axis, all projected on the normal.
  vec4 outside = (size - 1.0) * size, wide = max(nx, ny), narrow = min(nx, ny);
  vec4 depth = max(0.5 * (wide + narrow) - abs(outside), 0.0) / wide, slope = max(narrow / wide, 1e-4);
  // The smaller part of the pixel: depth < slope ? depth^2 / (2 slope), a triangle : depth - slope / 2, a
  // trapezoid.
  vec4 tip = min(depth, slope);
  vec4 lesser = tip * tip / (2.0 * slope) + depth - tip;
  vec4 coverage = mix(1.0 - lesser, lesser, greaterThan(outside, vec4(0.0)));
  // if (x > radius_x || y > radius_y || radius_x == 0) coverage = 1
  vec4 in_corner = step(x, radius_x) * step(y, radius_y) * step(1e-4, radius_x);
  coverage = 1.0 - (1.0 - coverage) * in_corner;
  return min(min(coverage.x, coverage.y), min(coverage.z, coverage.w));
}

float box_coverage(int address, vec2 pixel) {
  vec4 rect = floats_at(address);
  vec2 overlap = clamp(rect.zw - pixel, 0.0, 1.0) - clamp(rect.xy - pixel, 0.0, 1.0);
  vec4 inside = vec4(pixel + 0.5 - rect.xy, rect.zw - pixel - 0.5);
  return min(max(overlap.x, 0.0) * max(overlap.y, 0.0),
             corner_coverage(inside.xzzx, inside.yyww, floats_at(address + 1), floats_at(address + 2)));
}

// The cumulative distribution of a Gaussian that is cut off at 3 sigma, at four points given in sigmas. erf
// is formula 7.1.27 of Abramowitz and Stegun, and 0.99705 is its value at the cut.
vec4 gaussian_cdf(vec4 sigmas) {
  vec4 x = min(abs(sigmas), 3.0) * 0.70710678;
  vec4 sum = 1.0 + x * (0.278393 + x * (0.230389 + x * (0.000972 + x * 0.078108)));
  sum *= sum;
  return 0.5 + 0.5 * sign(sigmas) * min((1.0 - 1.0 / (sum * sum)) / 0.99705, 1.0);
}

// The analytic box shadow, as on the CPU. Near a corner, the box is cut into 24 horizontal slices within 3
// sigma of the pixel. Each is taken as a rectangle, whose blur is a product of two differences of the
// distribution.
float shadow_coverage(int address, vec2 pixel) {
  vec4 rect = floats_at(address), rx = floats_at(address + 1), ry = floats_at(address + 2);
  vec2 at = transformed(address + 3, pixel + 0.5);
  float sigma = max(floats_at(address + 4).z, 1e-3), blur_extent = 3.0 * sigma;
  vec4 inside = vec4(at - rect.xy, rect.zw - at);
  bool near_corner =
      any(greaterThan(min(min(rx + blur_extent - inside.xzzx, ry + blur_extent - inside.yyww), rx), vec4(0.0)));
  int count = near_corner ? 24 : 1;
  float top = max(-inside.y, -blur_extent), height = max(min(inside.w, blur_extent) - top, 0.0) / float(count);
  float coverage = 0.0;
  for (int i = 0; i < count; ++i) {
    float start = top + height * float(i), middle = start + 0.5 * height;
    vec4 rise = clamp(1.0 - (inside.yyww + vec4(middle, middle, -middle, -middle)) / max(ry, 1e-4), 0.0, 1.0);
    vec4 inset = near_corner ? rx * (1.0 - sqrt(1.0 - rise * rise)) : vec4(0.0);
    vec4 cdf = gaussian_cdf(
        vec4(max(inset.x, inset.w) - inside.x, start, inside.z - max(inset.y, inset.z), start + height) / sigma);
    coverage += max(cdf.z - cdf.x, 0.0) * (cdf.w - cdf.y);
  }
  return coverage;
}

float mask_coverage(int address, ivec2 pixel, bool even_odd) {
  if (!contains(integers_at(address), pixel)) return 0.0;
  float winding = abs(texelFetch(masks, pixel + integers_at(address + 1).xy, 0).r);
  // Even-odd is a triangle wave of the winding number, and non-zero saturates.
  return even_odd ? 1.0 - abs(1.0 - mod(winding, 2.0)) : min(winding, 1.0);
}

float shape_coverage(int kind, int flags, int address, ivec2 pixel) {
  float coverage = 1.0;
  if (kind == SHAPE_BOX || kind == SHAPE_RING) {
    coverage = box_coverage(address, vec2(pixel));
    if (kind == SHAPE_RING) coverage = max(coverage - box_coverage(address + 3, vec2(pixel)), 0.0);
  } else if (kind >= SHAPE_NONZERO_MASK) {
    coverage = mask_coverage(address, pixel, kind == SHAPE_EVEN_ODD_MASK);
  } else if (HAS_SHADOWS && kind == SHAPE_SHADOW) {
    coverage = shadow_coverage(address, vec2(pixel));
  }
  if ((flags & ALIASED) != 0 && kind != SHAPE_SHADOW) coverage = step(0.498, coverage);
  return (flags & INVERTED) != 0 ? 1.0 - coverage : coverage;
}
