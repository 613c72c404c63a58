// Colour matrices, and the blend modes of Compositing and Blending Level 1, in floats. In the formulas, Cb is
// the backdrop's colour and Cs the source's, both unpremultiplied.

/// c = clamp(matrix * (r, g, b, a, 1), 0, 1), on unpremultiplied colour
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

/// Cs <= 0.5 ? Cb * 2 Cs : screen(Cb, 2 Cs - 1)
HWY_INLINE Floats hard_light(Floats base, Floats light) {
  return hn::IfThenElse(light <= splat(0.5F), base * (light + light), screen(base, light + light - splat(1)));
}

/// Cb + (2 Cs - 1) * (Cs <= 0.5 ? Cb (1 - Cb) : D - Cb), where
/// D = Cb <= 0.25 ? ((16 Cb - 12) Cb + 4) Cb : sqrt(Cb)
HWY_INLINE Floats soft_light(Floats backdrop, Floats source) {
  const Floats curve = ((splat(16) * backdrop - splat(12)) * backdrop + splat(4)) * backdrop;
  const Floats lifted = hn::IfThenElse(backdrop <= splat(0.25F), curve, hn::Sqrt(backdrop));
  const Floats scale =
      hn::IfThenElse(source <= splat(0.5F), backdrop * (splat(1) - backdrop), lifted - backdrop);
  return backdrop + (source + source - splat(1)) * scale;
}

/// a == 0 ? 0 : min(1, a / b). Both come from 8-bit values, so an `a` below 1e-5 is rounding error.
HWY_INLINE Floats clamped_ratio(Floats a, Floats b) {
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
    case SMALTI_BLEND_COLOR_DODGE: return clamped_ratio(backdrop, one - source);
    case SMALTI_BLEND_COLOR_BURN: return one - clamped_ratio(one - backdrop, source);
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

HWY_INLINE Floats min_channel(const Colors& c) {
  return hn::Min(c.r, hn::Min(c.g, c.b));
}

HWY_INLINE Floats max_channel(const Colors& c) {
  return hn::Max(c.r, hn::Max(c.g, c.b));
}

/// to + (channel - from) * factor
HWY_INLINE Colors rescaled(const Colors& c, Floats from, Floats factor, Floats to) {
  return {to + (c.r - from) * factor, to + (c.g - from) * factor, to + (c.b - from) * factor, c.a};
}

/// SetLum(c, Lum(model)). Both branches of ClipColor scale the colour about its luminosity, so they fold into
/// one factor: min(1, l / (Lum(c) - min(c)), (1 - l) / (max(c) - Lum(c))), with l = Lum(model).
HWY_INLINE Colors set_lum(const Colors& c, const Colors& model) {
  const Floats own = luminosity(c), wanted = luminosity(model), tiny = splat(1e-6F);
  const Floats scale = hn::Min(wanted / hn::Max(own - min_channel(c), tiny),
                               (splat(1) - wanted) / hn::Max(max_channel(c) - own, tiny));
  return rescaled(c, own, clamp_unit(scale), wanted);
}

/// SetSat(c, Sat(model)) = (c - min(c)) * Sat(model) / Sat(c), which needs no sorting of the channels.
HWY_INLINE Colors set_sat(const Colors& c, const Colors& model) {
  return rescaled(
      c, min_channel(c),
      (max_channel(model) - min_channel(model)) / hn::Max(max_channel(c) - min_channel(c), splat(1e-6F)),
      splat(0));
}

HWY_INLINE Colors blend_colors(smalti_blend_mode mode, const Colors& backdrop, const Colors& source) {
  switch (mode) {
    case SMALTI_BLEND_HUE: return set_lum(set_sat(source, backdrop), backdrop);
    case SMALTI_BLEND_SATURATION: return set_lum(set_sat(backdrop, source), backdrop);
    case SMALTI_BLEND_COLOR: return set_lum(source, backdrop);
    case SMALTI_BLEND_LUMINOSITY: return set_lum(backdrop, source);
    default:
      return {blend_channel(mode, backdrop.r, source.r), blend_channel(mode, backdrop.g, source.g),
              blend_channel(mode, backdrop.b, source.b), source.a};
  }
}

/// src * (1 - dst.a) + dst * (1 - src.a) + B(Cb, Cs) * src.a * dst.a
HWY_NOINLINE Pixels blend_vector(smalti_blend_mode mode, Pixels source_pixels, Pixels old) {
  const Colors source = Colors::of(source_pixels), backdrop = Colors::of(old);
  const Colors mixed = blend_colors(mode, backdrop.unpremultiplied(), source.unpremultiplied());
  const Floats both = source.a * backdrop.a, source_factor = splat(1) - backdrop.a,
               backdrop_factor = splat(1) - source.a;
  const auto compose = [&](Floats s, Floats b, Floats m)
                           HWY_ATTR { return s * source_factor + b * backdrop_factor + m * both; };
  return Colors{compose(source.r, backdrop.r, mixed.r), compose(source.g, backdrop.g, mixed.g),
                compose(source.b, backdrop.b, mixed.b), screen(backdrop.a, source.a)}
      .pack();
}

void blend_by_mode(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const CoverageView& coverage,
                   Coverage opacity, smalti_blend_mode mode) {
  blend_scaled(to, extent, from, coverage, opacity, [mode](Pixels source, Pixels old) HWY_ATTR {
    return mode == SMALTI_BLEND_PLUS_LIGHTER ? add_pixels(source, old) : blend_vector(mode, source, old);
  });
}
