// The uber-shader for every kind of item, so that a change of kind never breaks a batch.
flat in ivec4 head, tail;
out vec4 result;

vec4 figure_color(ivec4 figure, ivec2 addresses) {
  ivec2 pixel = ivec2(gl_FragCoord.xy) - figure.xy;
  ivec4 kinds = bytes_of(figure.z);
  return paint_color(kinds.y, addresses, pixel) * color_of(figure.w) *
         shape_coverage(kinds.x, kinds.z, addresses.x, pixel);
}

float clip_coverage(int address) {
  int count = address < 0 ? 0 : integers_at(address).x;
  float coverage = 1.0, joined = 0.0;
  for (int i = 0; i < count; ++i) {
    ivec4 figure = integers_at(address + 1 + 2 * i);
    float alpha = figure_color(figure, integers_at(address + 2 + 2 * i).xy).a;
    // Source-over within a group of joined clips. The groups multiply.
    joined += alpha - alpha * joined;
    if ((bytes_of(figure.z).z & JOINS_NEXT) == 0 || i == count - 1) {
      coverage *= joined;
      joined = 0.0;
    }
  }
  return coverage;
}

void main() {
  result = figure_color(head, tail.xy);
  if (HAS_CLIPPING) result *= clip_coverage(tail.z);
  int mode = bytes_of(head.z).w;
  if (HAS_BLENDING && mode != 0) {
    ivec2 texel = ivec2(gl_FragCoord.xy) - head.xy + integers_at(tail.y).zw;
    result = blended(mode, result, texelFetch(destination, texel, 0));
  }
}
