// One filter pass over `offscreen`. filters.cpp writes the records.
out vec4 result;

const int CONVOLVE = 0, DROP_SHADOW = 1, MATRIX = 2, TABLE = 3;

float value_at(int index) {
  return floats_at(index >> 2)[index & 3];
}

vec4 texel_or_transparent(highp sampler2D source, ivec2 size, ivec2 pixel) {
  return contains(ivec4(0, 0, size), pixel) ? texelFetch(source, pixel, 0) : vec4(0.0);
}

// Mirrored repeat: m = pixel mod (2 * size); m < size ? m : 2 * size - 1 - m
ivec2 mirrored(ivec2 pixel, vec2 size) {
  return ivec2(size - abs(mod(vec2(pixel) + 0.5, 2.0 * size) - size));
}

vec4 convolved(ivec2 pixel) {
  ivec4 settings = integers_at(0), source = integers_at(1);
  int count = settings.z;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < count; ++i) {
    ivec2 at = pixel + source.xy + settings.xy * (i - count / 2);
    if (settings.w != 0) at = mirrored(at, vec2(source.zw));
    sum += value_at(8 + i) * texel_or_transparent(offscreen, source.zw, at);
  }
  return sum;
}

vec4 drop_shadow(ivec2 pixel) {
  ivec4 settings = integers_at(0);
  vec4 top = texelFetch(offscreen, pixel, 0);
  float shade = texel_or_transparent(destination, viewport_size, pixel - settings.xy).a;
  return top + (1.0 - top.a) * shade * color_of(settings.z);
}

vec4 recolored(ivec2 pixel) {
  vec4 old = texelFetch(offscreen, pixel, 0), straight = vec4(unpremultiplied(old), old.a), color;
  for (int i = 0; i < 4; ++i) {
    if (VARIANT == TABLE) {
      color[i] = value_at(256 * i + int(straight[i] * 255.0 + 0.5));
    } else {
      vec4 row = vec4(value_at(5 * i), value_at(5 * i + 1), value_at(5 * i + 2), value_at(5 * i + 3));
      color[i] = dot(row, straight) + value_at(5 * i + 4);
    }
  }
  color = clamp(color, 0.0, 1.0);
  return vec4(color.rgb * color.a, color.a);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  if (VARIANT == CONVOLVE) {
    result = convolved(pixel);
  } else if (VARIANT == DROP_SHADOW) {
    result = drop_shadow(pixel);
  } else if (VARIANT == MATRIX || VARIANT == TABLE) {
    result = recolored(pixel);
  } else {
    result = for_target(texelFetch(offscreen, integers_at(0).xy + ivec2(pixel.x, -pixel.y), 0));
  }
}
