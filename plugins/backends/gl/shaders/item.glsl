// The uber-shader for every kind of item, so that a change of kind never breaks a batch.
flat in ivec4 head, tail;
out vec4 result;

vec4 figure_color(ivec4 figure, ivec2 addresses) {
  ivec2 pixel = ivec2(gl_FragCoord.xy) - figure.xy;
  ivec4 kinds = bytes_of(figure.z);
  return paint_color(kinds.y, addresses, pixel) * color_of(figure.w) *
         shape_coverage(kinds.x, kinds.z, addresses.x, pixel);
}

// The factors of s, d and s * d for the Porter-Duff operator in a clip's flags, as in sdk/clips.hpp.
vec3 mask_operator(int flags) {
  const int SOURCE_OUT = 16, SOURCE_IN = 32, XOR = 48, DESTINATION_OUT = 64, PLUS = 80;
  int op = flags & 112;
  return vec3(op == SOURCE_IN || op == DESTINATION_OUT ? 0.0 : 1.0,
              op == SOURCE_IN || op == SOURCE_OUT ? 0.0 : 1.0,
              op == SOURCE_IN ? 1.0 : op == XOR ? -2.0 : op == PLUS ? 0.0 : -1.0);
}

float clip_coverage(int address) {
  int count = address < 0 ? 0 : integers_at(address).x;
  float coverage = 1.0, joined = 0.0;
  for (int i = 0; i < count; ++i) {
    ivec4 figure = integers_at(address + 1 + 2 * i);
    int flags = bytes_of(figure.z).z;
    vec4 color = figure_color(figure, integers_at(address + 2 + 2 * i).xy);
    float value = (flags & LUMINANCE) != 0 ? dot(color.rgb, vec3(0.2125, 0.7154, 0.0721)) : color.a;
    // The clips of a joined group are composited, and the groups multiply.
    joined = min(dot(mask_operator(flags), vec3(value, joined, value * joined)), 1.0);
    if ((flags & JOINS_NEXT) == 0 || i == count - 1) {
      coverage *= joined;
      joined = 0.0;
    }
  }
  return coverage;
}

// Ordered dithering, with the CPU backend's thresholds. Alpha is rounded here and colour only nudged, so that the
// dither survives whether the driver rounds the source before it blends, or only the result.
vec4 dithered(vec4 color, ivec2 pixel) {
  float threshold = (float((7 * pixel.x + 5 * pixel.y) & 15) + 0.5) / 16.0;
  return vec4(color.rgb * 255.0 + (threshold - 0.5), floor(color.a * 255.0 + threshold)) / 255.0;
}

void main() {
  result = figure_color(head, tail.xy);
  if (HAS_CLIPPING) result *= clip_coverage(tail.z);
  if (HAS_GRADIENTS && bytes_of(head.z).y == PAINT_GRADIENT)
    result = dithered(result, ivec2(gl_FragCoord.xy) - head.xy);
  int mode = bytes_of(head.z).w;
  if (HAS_BLENDING && mode != 0) {
    ivec2 texel = ivec2(gl_FragCoord.xy) - head.xy + integers_at(tail.y).zw;
    result = blended(mode, result, texelFetch(destination, texel, 0));
  }
}
