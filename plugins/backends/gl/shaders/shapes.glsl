// The coverage of a pixel, which is counted from the figure's origin. figure_encoder.cpp writes the records.

// Four corners at once, clockwise from the top left. `x` and `y` are how far the pixel's centre is inside each
// corner's two sides. Across one pixel the curve is taken as straight.
float corner_coverage(vec4 x, vec4 y, vec4 radius_x, vec4 radius_y) {
  vec4 rx = max(radius_x, 1e-4), ry = max(radius_y, 1e-4);
  vec4 u = max(rx - x, 1e-6) / rx, v = max(ry - y, 1e-6) / ry;
  vec4 size = sqrt(u * u + v * v), nx = u / rx, ny = v / ry;
  // How far the centre is outside, and how far the pixel reaches along each axis, all along the normal.
  vec4 outside = (size - 1.0) * size, wide = max(nx, ny), narrow = min(nx, ny);
  vec4 depth = max(0.5 * (wide + narrow) - abs(outside), 0.0) / wide, slope = max(narrow / wide, 1e-4);
  vec4 tip = min(depth, slope);
  vec4 lesser = tip * tip / (2.0 * slope) + depth - tip;
  vec4 coverage = mix(1.0 - lesser, lesser, greaterThan(outside, vec4(0.0)));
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

// The share of a Gaussian that lies below each point, in sigmas, for one that is cut off at 3. The error
// function is formula 7.1.27 of Abramowitz and Stegun.
vec4 gaussian_below(vec4 sigmas) {
  vec4 x = min(abs(sigmas), 3.0) * 0.70710678;
  vec4 sum = 1.0 + x * (0.278393 + x * (0.230389 + x * (0.000972 + x * 0.078108)));
  sum *= sum;
  return 0.5 + 0.5 * sign(sigmas) * min((1.0 - 1.0 / (sum * sum)) / 0.99705, 1.0);
}

// The box is cut into level slices, and the blur of one slice is a product of two error functions.
float shadow_coverage(int address, vec2 pixel) {
  vec4 rect = floats_at(address), rx = floats_at(address + 1), ry = floats_at(address + 2);
  vec2 at = transformed(address + 3, pixel + 0.5);
  float sigma = max(floats_at(address + 4).z, 1e-3), reach = 3.0 * sigma;
  vec4 inside = vec4(at - rect.xy, rect.zw - at);
  bool sees_a_corner = any(greaterThan(min(min(rx + reach - inside.xzzx, ry + reach - inside.yyww), rx), vec4(0.0)));
  int count = sees_a_corner ? 24 : 1;
  float top = max(-inside.y, -reach), height = max(min(inside.w, reach) - top, 0.0) / float(count);
  float coverage = 0.0;
  for (int i = 0; i < count; ++i) {
    float start = top + height * float(i), middle = start + 0.5 * height;
    vec4 rise = clamp(1.0 - (inside.yyww + vec4(middle, middle, -middle, -middle)) / max(ry, 1e-4), 0.0, 1.0);
    vec4 inset = sees_a_corner ? rx * (1.0 - sqrt(1.0 - rise * rise)) : vec4(0.0);
    vec4 below = gaussian_below(
        vec4(max(inset.x, inset.w) - inside.x, start, inside.z - max(inset.y, inset.z), start + height) / sigma);
    coverage += max(below.z - below.x, 0.0) * (below.w - below.y);
  }
  return coverage;
}

float mask_coverage(int address, ivec2 pixel, bool even_odd) {
  if (!holds(integers_at(address), pixel)) return 0.0;
  float winding = abs(texelFetch(masks, pixel + integers_at(address + 1).xy, 0).r);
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
