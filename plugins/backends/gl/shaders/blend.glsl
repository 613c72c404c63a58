// The blend modes of Compositing and Blending Level 1, numbered as in smalti/sdk/layer.h.

vec3 screen(vec3 under, vec3 top) {
  return under + top - under * top;
}

vec3 hard_light(vec3 base, vec3 light) {
  return mix(screen(base, 2.0 * light - 1.0), 2.0 * base * light, lessThanEqual(light, vec3(0.5)));
}

vec3 soft_light(vec3 under, vec3 top) {
  vec3 lifted = mix(sqrt(under), ((16.0 * under - 12.0) * under + 4.0) * under, lessThanEqual(under, vec3(0.25)));
  return under + (2.0 * top - 1.0) * mix(lifted - under, under * (1.0 - under), lessThanEqual(top, vec3(0.5)));
}

// The least of 1 and a / b, where nothing over nothing is nothing.
vec3 capped_ratio(vec3 a, vec3 b) {
  return step(1e-5, a) * min(a / max(b, 1e-6), 1.0);
}

float luminosity(vec3 color) {
  return dot(color, vec3(0.3, 0.59, 0.11));
}

float darkest(vec3 color) {
  return min(color.r, min(color.g, color.b));
}

float lightest(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

vec3 with_luminosity_of(vec3 color, vec3 model) {
  float own = luminosity(color), wanted = luminosity(model);
  float room = min(wanted / max(own - darkest(color), 1e-6), (1.0 - wanted) / max(lightest(color) - own, 1e-6));
  return wanted + (color - own) * clamp(room, 0.0, 1.0);
}

vec3 with_saturation_of(vec3 color, vec3 model) {
  return (color - darkest(color)) * (lightest(model) - darkest(model)) / max(lightest(color) - darkest(color), 1e-6);
}

vec3 mixed_color(int mode, vec3 under, vec3 top) {
  switch (mode) {
    case 1: return under * top;
    case 2: return screen(under, top);
    case 3: return hard_light(top, under);
    case 4: return min(under, top);
    case 5: return max(under, top);
    case 6: return capped_ratio(under, 1.0 - top);
    case 7: return 1.0 - capped_ratio(1.0 - under, top);
    case 8: return hard_light(under, top);
    case 9: return soft_light(under, top);
    case 10: return abs(under - top);
    case 11: return screen(under, top) - under * top;
    case 12: return with_luminosity_of(with_saturation_of(top, under), under);
    case 13: return with_luminosity_of(with_saturation_of(under, top), under);
    case 14: return with_luminosity_of(top, under);
    default: return with_luminosity_of(under, top);
  }
}

// The colour that gives the blend when it is laid over `under` in the normal way.
vec4 blended(int mode, vec4 top, vec4 under) {
  vec3 mixed = mixed_color(mode, unpremultiplied(under), unpremultiplied(top));
  return vec4(mix(top.rgb, mixed * top.a, under.a), top.a);
}
