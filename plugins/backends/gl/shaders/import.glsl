// Writes one page's part of a bitmap in the atlas. It downsamples the app's texture with a box filter.
out vec4 result;

// Along each axis. A larger area is sampled evenly, because drivers end a shader that runs too long.
const int MAX_SAMPLES = 64;

void main() {
  ivec4 bitmap = integers_at(0), source = integers_at(1);
  int first = bitmap.x, texture_height = bitmap.y;
  ivec2 size = bitmap.zw;
  bool straight_alpha = integers_at(2).x != 0;
  int index = int(gl_FragCoord.y) * 1024 + int(gl_FragCoord.x) - first;
  if (index < 0 || index >= size.x * size.y) discard;

  vec2 scale = vec2(source.zw) / vec2(size);
  vec2 from = vec2(index % size.x, index / size.x) * scale, to = from + scale;
  ivec2 low = min(ivec2(from), source.zw - 1), high = min(ivec2(ceil(to)), source.zw);
  ivec2 stride = ((high - low + MAX_SAMPLES - 1) / MAX_SAMPLES) | 1;
  vec4 sum = vec4(0.0);
  float total = 0.0;
  for (int y = low.y; y < high.y; y += stride.y) {
    for (int x = low.x; x < high.x; x += stride.x) {
      vec2 covered = min(to, vec2(x + 1, y + 1)) - max(from, vec2(x, y));
      vec4 color = source_texel(ivec2(source.x + x, texture_height - 1 - source.y - y));
      if (straight_alpha) color.rgb *= color.a;
      sum += covered.x * covered.y * color;
      total += covered.x * covered.y;
    }
  }
  result = sum / total;
}
