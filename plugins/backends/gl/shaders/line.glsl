// The signed area of a pixel that lies below an edge: weight * width * the mean of clamp(depth, 0, 1) across
// the edge's part of the column.
flat in vec4 ends;
flat in float weight;
flat in ivec2 shift;
out vec4 result;

void main() {
  vec2 pixel = vec2(ivec2(gl_FragCoord.xy) - shift);
  vec2 x = clamp(pixel.xx + vec2(0.0, 1.0), ends.x, ends.z);
  // How far the pixel's lower edge is below the line, where that enters and leaves its column.
  vec2 depth = (pixel.y + 1.0 - ends.y) - (x - ends.x) * ((ends.w - ends.y) / (ends.z - ends.x));
  float low = min(depth.x, depth.y), high = max(depth.x, depth.y);
  vec2 clamped = clamp(vec2(low, high), 0.0, 1.0);
  float mean = 0.5 * (clamped.x + clamped.y);
  // depth is linear, so the integral is a trapezoid where it is in [0, 1], and a rectangle where it is above
  // 1.
  if (high - low > 1e-4 && low < 1.0) mean = (mean * (clamped.y - clamped.x) + max(high - 1.0, 0.0)) / (high - low);
  result = vec4(weight * (x.y - x.x) * mean);
}
