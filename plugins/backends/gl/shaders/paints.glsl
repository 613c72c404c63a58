// The paints. A pixel is relative to the figure's origin. figure_encoder.cpp writes the records.

vec4 atlas_texel(int address) {
  return texelFetch(atlas, ivec3(address & 1023, (address >> 10) & 1023, address >> 20), 0);
}

// xy is a pixel's position in its tile. z is 1, or 0 in a gap between tiles.
vec3 position_in_tile(int address, ivec2 pixel) {
  vec2 at = transformed(address, vec2(pixel) + 0.5);
  vec4 tile = floats_at(address + 2);
  vec2 size = tile.xy, period = tile.zw;
  at -= period * floor(at / max(period, 1e-20));
  bool in_gap = (size.x < period.x && at.x >= size.x) || (size.y < period.y && at.y >= size.y);
  return vec3(at, in_gap ? 0.0 : 1.0);
}

// A binary search of the stops, and a lerp. Each stop is two texels: its colour and its offset.
vec4 sample_stops(int address, int count, float t) {
  int low = 0, high = count - 1;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    if (floats_at(address + 2 * middle + 1).x <= t) {
      low = middle;
    } else {
      high = middle;
    }
  }
  float from = floats_at(address + 2 * low + 1).x, to = floats_at(address + 2 * high + 1).x;
  float fraction = t >= to ? 1.0 : clamp((t - from) / max(to - from, 1e-20), 0.0, 1.0);
  return mix(floats_at(address + 2 * low), floats_at(address + 2 * high), fraction);
}

vec4 gradient_color(int address, ivec2 pixel) {
  const int LINEAR = 0, RADIAL = 1;
  vec3 position = position_in_tile(address, pixel);
  vec4 geometry = floats_at(address + 3);
  vec2 at = position.xy - geometry.xy, vector = geometry.zw, scale_and_bias = floats_at(address + 4).xy;
  ivec4 settings = integers_at(address + 5);
  float t;
  if (settings.x == LINEAR) {
    t = dot(at, vector);
  } else if (settings.x == RADIAL) {
    t = length(at * vector);
  } else {
    t = fract((at == vec2(0.0) ? 0.0 : atan(at.x, -at.y) / 6.28318531) - vector.x);
  }
  t = t * scale_and_bias.x + scale_and_bias.y;
  return sample_stops(address + 6, settings.z, settings.y != 0 ? fract(t) : t) * position.z;
}

// floor(position), clamped so that the conversion cannot overflow.
ivec2 floor_texel(vec2 position) {
  return ivec2(floor(clamp(position, -1e9, 1e9)));
}

vec4 image_color(int address, ivec2 pixel) {
  const int NEAREST = 1;
  vec3 position = position_in_tile(address, pixel);
  ivec4 image = integers_at(address + 3);
  ivec2 size = image.xy;
  vec2 at = image.w == NEAREST ? floor(position.xy) : position.xy - 0.5, fraction = fract(at);
  ivec2 first = floor_texel(at), second = first + 1;
  ivec2 wrap = size * ivec2(equal(floats_at(address + 2).zw, vec2(size)));
  if (image.w == NEAREST) wrap = ivec2(0);
  // if (first < 0) first += wrap; if (second >= size) second -= wrap; then clamp both to the edge.
  first = clamp(first + wrap * ivec2(lessThan(first, ivec2(0))), ivec2(0), size - 1);
  second = clamp(second - wrap * ivec2(greaterThanEqual(second, size)), ivec2(0), size - 1);
  int upper = image.z + first.y * size.x, lower = image.z + second.y * size.x;
  return position.z * mix(mix(atlas_texel(upper + first.x), atlas_texel(upper + second.x), fraction.x),
                       mix(atlas_texel(lower + first.x), atlas_texel(lower + second.x), fraction.x), fraction.y);
}

vec4 projected_color(int address, ivec2 pixel) {
  ivec4 area = integers_at(address + 1);
  vec3 point = vec3(vec2(pixel) + 0.5, 1.0);
  vec2 at = vec2(dot(floats_at(address + 2).xyz, point), dot(floats_at(address + 3).xyz, point)) /
            max(dot(floats_at(address + 4).xyz, point), 1e-20) - 0.5;
  vec2 fraction = fract(at);
  ivec2 texel = floor_texel(at) - area.xy;
  ivec4 sides = clamp(ivec4(texel, texel + 1), ivec4(0), (area.zw - area.xy - 1).xyxy);
  return mix(mix(texelFetch(offscreen, sides.xy, 0), texelFetch(offscreen, sides.zy, 0), fraction.x),
             mix(texelFetch(offscreen, sides.xw, 0), texelFetch(offscreen, sides.zw, 0), fraction.x), fraction.y);
}

// `addresses` are the figure's shape and paint.
vec4 paint_color(int kind, ivec2 addresses, ivec2 pixel) {
  int address = addresses.y;
  vec4 color = vec4(1.0);
  if (kind == PAINT_SPRITE) {
    color = atlas_texel(address + pixel.y * addresses.x + pixel.x);
  } else if (kind == PAINT_LAYER_ATLAS || kind == PAINT_OFFSCREEN) {
    ivec2 texel = pixel + integers_at(address).xy;
    color = kind == PAINT_LAYER_ATLAS ? texelFetch(layer_atlas, texel, 0) : texelFetch(offscreen, texel, 0);
  } else if (HAS_GRADIENTS && kind == PAINT_GRADIENT) {
    color = gradient_color(address, pixel);
  } else if (HAS_SAMPLING && kind == PAINT_IMAGE) {
    color = image_color(address, pixel);
  } else if (HAS_SAMPLING && kind == PAINT_PROJECTED) {
    color = projected_color(address, pixel);
  }
  return color;
}
