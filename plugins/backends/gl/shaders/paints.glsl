// The colour of a pixel, which is counted from the figure's origin. figure_encoder.cpp writes the records.

vec4 atlas_texel(int address) {
  return texelFetch(atlas, ivec3(address & 1023, (address >> 10) & 1023, address >> 20), 0);
}

// Where a pixel falls in its tile, and then 1, or 0 if it falls between tiles.
vec3 place_in_tile(int address, ivec2 pixel) {
  vec2 at = transformed(address, vec2(pixel) + 0.5);
  vec4 tile = floats_at(address + 2);
  vec2 size = tile.xy, period = tile.zw;
  at -= period * floor(at / max(period, 1e-20));
  bool in_gap = (size.x < period.x && at.x >= size.x) || (size.y < period.y && at.y >= size.y);
  return vec3(at, in_gap ? 0.0 : 1.0);
}

// Each stop is two texels: its colour and its offset.
vec4 color_between_stops(int address, int count, float t) {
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
  float share = t >= to ? 1.0 : clamp((t - from) / max(to - from, 1e-20), 0.0, 1.0);
  return mix(floats_at(address + 2 * low), floats_at(address + 2 * high), share);
}

vec4 gradient_color(int address, ivec2 pixel) {
  const int LINEAR = 0, RADIAL = 1;
  vec3 place = place_in_tile(address, pixel);
  vec4 geometry = floats_at(address + 3);
  vec2 at = place.xy - geometry.xy, vector = geometry.zw, scale_and_bias = floats_at(address + 4).xy;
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
  return color_between_stops(address + 6, settings.z, settings.y != 0 ? fract(t) : t) * place.z;
}

// The texel at or before a place, held where converting it cannot overflow.
ivec2 texel_before(vec2 place) {
  return ivec2(floor(clamp(place, -1e9, 1e9)));
}

vec4 image_color(int address, ivec2 pixel) {
  const int NEAREST = 1;
  vec3 place = place_in_tile(address, pixel);
  ivec4 image = integers_at(address + 3);
  ivec2 size = image.xy;
  vec2 at = image.w == NEAREST ? floor(place.xy) : place.xy - 0.5, share = fract(at);
  ivec2 first = texel_before(at), second = first + 1;
  ivec2 wrap = size * ivec2(equal(floats_at(address + 2).zw, vec2(size)));
  if (image.w == NEAREST) wrap = ivec2(0);
  first = clamp(first + wrap * ivec2(lessThan(first, ivec2(0))), ivec2(0), size - 1);
  second = clamp(second - wrap * ivec2(greaterThanEqual(second, size)), ivec2(0), size - 1);
  int upper = image.z + first.y * size.x, lower = image.z + second.y * size.x;
  return place.z * mix(mix(atlas_texel(upper + first.x), atlas_texel(upper + second.x), share.x),
                       mix(atlas_texel(lower + first.x), atlas_texel(lower + second.x), share.x), share.y);
}

vec4 projected_color(int address, ivec2 pixel) {
  ivec4 area = integers_at(address + 1);
  vec3 point = vec3(vec2(pixel) + 0.5, 1.0);
  vec2 at = vec2(dot(floats_at(address + 2).xyz, point), dot(floats_at(address + 3).xyz, point)) /
            max(dot(floats_at(address + 4).xyz, point), 1e-20) - 0.5;
  vec2 share = fract(at);
  ivec2 texel = texel_before(at) - area.xy;
  ivec4 sides = clamp(ivec4(texel, texel + 1), ivec4(0), (area.zw - area.xy - 1).xyxy);
  return mix(mix(texelFetch(picture, sides.xy, 0), texelFetch(picture, sides.zy, 0), share.x),
             mix(texelFetch(picture, sides.xw, 0), texelFetch(picture, sides.zw, 0), share.x), share.y);
}

// `addresses` are the figure's shape and paint.
vec4 paint_color(int kind, ivec2 addresses, ivec2 pixel) {
  int address = addresses.y;
  vec4 color = vec4(1.0);
  if (kind == PAINT_SPRITE) {
    color = atlas_texel(address + pixel.y * addresses.x + pixel.x);
  } else if (kind == PAINT_SHEET || kind == PAINT_PICTURE) {
    ivec2 texel = pixel + integers_at(address).xy;
    color = kind == PAINT_SHEET ? texelFetch(sheet, texel, 0) : texelFetch(picture, texel, 0);
  } else if (HAS_GRADIENTS && kind == PAINT_GRADIENT) {
    color = gradient_color(address, pixel);
  } else if (HAS_SAMPLING && kind == PAINT_IMAGE) {
    color = image_color(address, pixel);
  } else if (HAS_SAMPLING && kind == PAINT_PROJECTED) {
    color = projected_color(address, pixel);
  }
  return color;
}
