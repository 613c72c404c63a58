// Fast approximate anti-aliasing (FXAA), after Timothy Lottes. A pixel on an edge searches along it both ways
// for the ends of its stair step, and blends with its neighbour across the edge by the coverage of a line
// through them.
out vec4 result;

const int MAX_SEARCH = 16;

vec4 color_at(ivec2 pixel) {
  return source_texel(clamp(pixel, ivec2(0), viewport_size - 1));
}

// Over grey, so that a dark shape on transparency has edges too.
float luma(ivec2 pixel) {
  vec4 color = color_at(pixel);
  return dot(color.rgb, vec3(0.299, 0.587, 0.114)) + 0.5 * (1.0 - color.a);
}

// The second difference of luma along an axis, over the three lines round a pixel.
float second_difference(ivec2 pixel, ivec2 axis) {
  float sum = 0.0;
  for (int i = -1; i <= 1; ++i) {
    ivec2 at = pixel + i * axis.yx;
    sum += (i == 0 ? 2.0 : 1.0) * abs(luma(at - axis) + luma(at + axis) - 2.0 * luma(at));
  }
  return sum;
}

// The distance to the end of the edge, and the change in luma there.
vec2 end_of_edge(ivec2 pixel, ivec2 along, ivec2 across, float on_edge, float contrast) {
  for (int i = 1; i <= MAX_SEARCH; ++i) {
    ivec2 at = pixel + i * along;
    float change = 0.5 * (luma(at) + luma(at + across)) - on_edge;
    if (abs(change) >= 0.25 * contrast) return vec2(float(i) - 0.5, change);
  }
  return vec2(MAX_SEARCH, 0.0);
}

vec4 antialiased(ivec2 pixel) {
  vec2 thresholds = floats_at(0).xy;
  float own = luma(pixel), lowest = own, highest = own;
  for (int i = 0; i < 4; ++i) {
    float neighbour = luma(pixel + (i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5)));
    lowest = min(lowest, neighbour);
    highest = max(highest, neighbour);
  }
  vec4 color = color_at(pixel);
  if (highest - lowest < max(thresholds.x * highest, thresholds.y)) return color;

  bool horizontal = second_difference(pixel, ivec2(0, 1)) >= second_difference(pixel, ivec2(1, 0));
  ivec2 across = horizontal ? ivec2(0, 1) : ivec2(1, 0);
  if (abs(luma(pixel - across) - own) > abs(luma(pixel + across) - own)) across = -across;
  float other = luma(pixel + across), on_edge = 0.5 * (own + other), contrast = abs(other - own);
  vec2 ahead = end_of_edge(pixel, across.yx, across, on_edge, contrast);
  vec2 behind = end_of_edge(pixel, -across.yx, across, on_edge, contrast);
  vec2 nearer = ahead.x < behind.x ? ahead : behind;
  // Only the side of the edge that the nearer step cuts into is mixed.
  if (nearer.y * (other - own) <= 0.0) return color;
  return mix(color, color_at(pixel + across), 0.5 - nearer.x / (ahead.x + behind.x));
}

void main() {
  result = for_target(antialiased(ivec2(gl_FragCoord.xy)));
}
