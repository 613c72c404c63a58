// The blend modes of Compositing and Blending Level 1, numbered as in smalti/sdk/layer.h.

vec3 screen(vec3 backdrop, vec3 source) {
  return backdrop + source - backdrop * source;
}

// light <= 0.5 ? 2 * base * light : screen(base, 2 * light - 1)
vec3 hard_light(vec3 base, vec3 light) {
  return mix(screen(base, 2.0 * light - 1.0), 2.0 * base * light, lessThanEqual(light, vec3(0.5)));
}

vec3 soft_light(vec3 backdrop, vec3 source) {
  vec3 curve = ((16.0 * backdrop - 12.0) * backdrop + 4.0) * backdrop;
  vec3 lifted = mix(sqrt(backdrop), curve, lessThanEqual(backdrop, vec3(0.25)));
  vec3 scale = mix(lifted - backdrop, backdrop * (1.0 - backdrop), lessThanEqual(source, vec3(0.5)));
  return backdrop + (2.0 * source - 1.0) * scale;
}

// a == 0 ? 0 : min(1, a / b)
vec3 clamped_ratio(vec3 a, vec3 b) {
  return step(1e-5, a) * min(a / max(b, 1e-6), 1.0);
}

float luminosity(vec3 color) {
  return dot(color, vec3(0.3, 0.59, 0.11));
}

float min_channel(vec3 color) {
  return min(color.r, min(color.g, color.b));
}

float max_channel(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

// SetLum(color, Lum(model)), with both branches of ClipColor folded into one scale about the luminosity.
vec3 set_lum(vec3 color, vec3 model) {
  float own = luminosity(color), wanted = luminosity(model);
  float scale = min(wanted / max(own - min_channel(color), 1e-6), (1.0 - wanted) / max(max_channel(color) - own, 1e-6));
  return wanted + (color - own) * clamp(scale, 0.0, 1.0);
}

// SetSat(color, Sat(model))
vec3 set_sat(vec3 color, vec3 model) {
  return (color - min_channel(color)) * (max_channel(model) - min_channel(model)) /
         max(max_channel(color) - min_channel(color), 1e-6);
}

vec3 mixed_color(int mode, vec3 backdrop, vec3 source) {
  switch (mode) {
    case 1: return backdrop * source;
    case 2: return screen(backdrop, source);
    case 3: return hard_light(source, backdrop);
    case 4: return min(backdrop, source);
    case 5: return max(backdrop, source);
    case 6: return clamped_ratio(backdrop, 1.0 - source);
    case 7: return 1.0 - clamped_ratio(1.0 - backdrop, source);
    case 8: return hard_light(backdrop, source);
    case 9: return soft_light(backdrop, source);
    case 10: return abs(backdrop - source);
    case 11: return screen(backdrop, source) - backdrop * source;
    case 12: return set_lum(set_sat(source, backdrop), backdrop);
    case 13: return set_lum(set_sat(backdrop, source), backdrop);
    case 14: return set_lum(source, backdrop);
    default: return set_lum(backdrop, source);
  }
}

// The source colour that gives the blend under plain source-over: src * (1 - dst.a) + B(Cb, Cs) * src.a *
// dst.a.
vec4 blended(int mode, vec4 source, vec4 backdrop) {
  vec3 mixed = mixed_color(mode, unpremultiplied(backdrop), unpremultiplied(source));
  return vec4(mix(source.rgb, mixed * source.a, backdrop.a), source.a);
}
