// Comes before every shader. The numbers are those of instance.hpp and of the frame.
precision highp float;
precision highp int;

uniform ivec2 viewport_size;
uniform highp isampler2D records;
uniform highp sampler2DArray atlas;
uniform highp sampler2D masks, layer_atlas, offscreen, destination;

const int SHAPE_BOX = 1, SHAPE_RING = 2, SHAPE_SHADOW = 3, SHAPE_NONZERO_MASK = 4, SHAPE_EVEN_ODD_MASK = 5;
const int PAINT_SPRITE = 1, PAINT_GRADIENT = 2, PAINT_IMAGE = 3, PAINT_LAYER_ATLAS = 4, PAINT_OFFSCREEN = 5,
          PAINT_PROJECTED = 6;
const int INVERTED = 1, ALIASED = 2, JOINS_NEXT = 4, LUMINANCE = 8;

const bool HAS_SHADOWS = (VARIANT & 1) != 0, HAS_GRADIENTS = (VARIANT & 2) != 0,
           HAS_SAMPLING = (VARIANT & 4) != 0, HAS_CLIPPING = (VARIANT & 8) != 0,
           HAS_BLENDING = (VARIANT & 16) != 0;

ivec4 integers_at(int address) {
  return texelFetch(records, ivec2(address & 1023, address >> 10), 0);
}

vec4 floats_at(int address) {
  return intBitsToFloat(integers_at(address));
}

ivec4 bytes_of(int word) {
  return (ivec4(word) >> ivec4(0, 8, 16, 24)) & 255;
}

vec4 color_of(int word) {
  return vec4(bytes_of(word)) / 255.0;
}

vec3 unpremultiplied(vec4 color) {
  return min(color.rgb / max(color.a, 1e-6), 1.0);
}

// Smalti works on sRGB-encoded values. Where GL converts an sRGB texture or framebuffer of the app's, the
// shader applies the inverse transfer function, so that the stored bytes pass through unchanged.
uniform bool srgb_source, srgb_target;

vec4 source_texel(ivec2 pixel) {
  vec4 color = texelFetch(offscreen, pixel, 0);
  if (!srgb_source) return color;
  vec3 curve = 1.055 * pow(color.rgb, vec3(1.0 / 2.4)) - 0.055;
  return vec4(mix(curve, 12.92 * color.rgb, lessThanEqual(color.rgb, vec3(0.0031308))), color.a);
}

vec4 for_target(vec4 color) {
  if (!srgb_target) return color;
  vec3 curve = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
  return vec4(mix(curve, color.rgb / 12.92, lessThanEqual(color.rgb, vec3(0.04045))), color.a);
}

bool contains(ivec4 rect, ivec2 pixel) {
  return all(greaterThanEqual(pixel, rect.xy)) && all(lessThan(pixel, rect.zw));
}

// A point under the affine transform whose six numbers start at an address.
vec2 transformed(int address, vec2 point) {
  vec4 linear = floats_at(address);
  return linear.xy * point.x + (linear.zw * point.y + floats_at(address + 1).xy);
}

// A quad's corner in clip space, for a triangle strip of four vertices.
vec2 corner_of(ivec4 quad, int vertex) {
  ivec2 pixel = ivec2((vertex & 1) == 0 ? quad.x : quad.z, vertex < 2 ? quad.y : quad.w);
  return vec2(2 * pixel - viewport_size) / vec2(viewport_size);
}
