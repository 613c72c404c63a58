// Colour matrices, and the blend modes of Compositing and Blending Level 1.

void apply_matrix(Rows<Pixel> pixels, Extent extent, const float* matrix) {
  update(as_pixels, pixels, extent, [=](Pixels old, int, int) HWY_ATTR {
    const Colors c = Colors::of(old).unpremultiplied();
    const auto row = [&](const float* m) HWY_ATTR {
      return clamp_unit(
          hn::MulAdd(c.r, splat(m[0]),
                     hn::MulAdd(c.g, splat(m[1]),
                                hn::MulAdd(c.b, splat(m[2]), hn::MulAdd(c.a, splat(m[3]), splat(m[4]))))));
    };
    const Floats alpha = row(matrix + 15);
    return Colors{row(matrix) * alpha, row(matrix + 5) * alpha, row(matrix + 10) * alpha, alpha}.pack();
  });
}

HWY_INLINE Floats screen(Floats backdrop, Floats source) {
  return backdrop + source - backdrop * source;
}

HWY_INLINE Floats hard_light(Floats base, Floats light) {
  return hn::IfThenElse(light <= splat(0.5F), base * (light + light), screen(base, light + light - splat(1)));
}

HWY_INLINE Floats soft_light(Floats backdrop, Floats source) {
  const Floats curve = ((splat(16) * backdrop - splat(12)) * backdrop + splat(4)) * backdrop;
  const Floats lifted = hn::IfThenElse(backdrop <= splat(0.25F), curve, hn::Sqrt(backdrop));
  const Floats room =
      hn::IfThenElse(source <= splat(0.5F), backdrop * (splat(1) - backdrop), lifted - backdrop);
  return backdrop + (source + source - splat(1)) * room;
}

/// The least of 1 and a / b, where nothing over nothing is nothing. Both come from 8-bit levels, so what is
/// below the first threshold is rounding.
HWY_INLINE Floats capped_ratio(Floats a, Floats b) {
  return hn::IfThenElseZero(a > splat(1e-5F), hn::Min(splat(1), a / hn::Max(b, splat(1e-6F))));
}

HWY_NOINLINE Floats blend_channel(smalti_blend_mode mode, Floats backdrop, Floats source) {
  const Floats one = splat(1);
  switch (mode) {
    case SMALTI_BLEND_MULTIPLY: return backdrop * source;
    case SMALTI_BLEND_SCREEN: return screen(backdrop, source);
    case SMALTI_BLEND_OVERLAY: return hard_light(source, backdrop);
    case SMALTI_BLEND_DARKEN: return hn::Min(backdrop, source);
    case SMALTI_BLEND_LIGHTEN: return hn::Max(backdrop, source);
    case SMALTI_BLEND_COLOR_DODGE: return capped_ratio(backdrop, one - source);
    case SMALTI_BLEND_COLOR_BURN: return one - capped_ratio(one - backdrop, source);
    case SMALTI_BLEND_HARD_LIGHT: return hard_light(backdrop, source);
    case SMALTI_BLEND_SOFT_LIGHT: return soft_light(backdrop, source);
    case SMALTI_BLEND_DIFFERENCE: return hn::Abs(backdrop - source);
    case SMALTI_BLEND_EXCLUSION: return screen(backdrop, source) - backdrop * source;
    default: return source;
  }
}

HWY_INLINE Floats luminosity(const Colors& c) {
  return splat(0.3F) * c.r + splat(0.59F) * c.g + splat(0.11F) * c.b;
}

HWY_INLINE Floats darkest(const Colors& c) {
  return hn::Min(c.r, hn::Min(c.g, c.b));
}

HWY_INLINE Floats lightest(const Colors& c) {
  return hn::Max(c.r, hn::Max(c.g, c.b));
}

/// Moves each channel to `to` + (channel - `from`) * `factor`.
HWY_INLINE Colors rescaled(const Colors& c, Floats from, Floats factor, Floats to) {
  return {to + (c.r - from) * factor, to + (c.g - from) * factor, to + (c.b - from) * factor, c.a};
}

HWY_INLINE Colors with_luminosity_of(const Colors& c, const Colors& model) {
  const Floats own = luminosity(c), wanted = luminosity(model), tiny = splat(1e-6F);
  const Floats room = hn::Min(wanted / hn::Max(own - darkest(c), tiny),
                              (splat(1) - wanted) / hn::Max(lightest(c) - own, tiny));
  return rescaled(c, own, clamp_unit(room), wanted);
}

HWY_INLINE Colors with_saturation_of(const Colors& c, const Colors& model) {
  return rescaled(c, darkest(c),
                  (lightest(model) - darkest(model)) / hn::Max(lightest(c) - darkest(c), splat(1e-6F)),
                  splat(0));
}

HWY_INLINE Colors blend_colors(smalti_blend_mode mode, const Colors& under, const Colors& top) {
  switch (mode) {
    case SMALTI_BLEND_HUE: return with_luminosity_of(with_saturation_of(top, under), under);
    case SMALTI_BLEND_SATURATION: return with_luminosity_of(with_saturation_of(under, top), under);
    case SMALTI_BLEND_COLOR: return with_luminosity_of(top, under);
    case SMALTI_BLEND_LUMINOSITY: return with_luminosity_of(under, top);
    default:
      return {blend_channel(mode, under.r, top.r), blend_channel(mode, under.g, top.g),
              blend_channel(mode, under.b, top.b), top.a};
  }
}

HWY_NOINLINE Pixels blend_vector(smalti_blend_mode mode, Pixels source_pixels, Pixels old) {
  const Colors source = Colors::of(source_pixels), backdrop = Colors::of(old);
  const Colors mixed = blend_colors(mode, backdrop.unpremultiplied(), source.unpremultiplied());
  const Floats both = source.a * backdrop.a, source_shows = splat(1) - backdrop.a,
               backdrop_shows = splat(1) - source.a;
  const auto compose = [&](Floats s, Floats b, Floats m)
                           HWY_ATTR { return s * source_shows + b * backdrop_shows + m * both; };
  return Colors{compose(source.r, backdrop.r, mixed.r), compose(source.g, backdrop.g, mixed.g),
                compose(source.b, backdrop.b, mixed.b), screen(backdrop.a, source.a)}
      .pack();
}

void blend_by_mode(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const Coverage& coverage,
                   Level opacity, smalti_blend_mode mode) {
  blend_faded(to, extent, from, coverage, opacity, [mode](Pixels source, Pixels old) HWY_ATTR {
    return mode == SMALTI_BLEND_PLUS_LIGHTER ? add_pixels(source, old) : blend_vector(mode, source, old);
  });
}
