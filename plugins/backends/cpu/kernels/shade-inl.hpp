// The gradient and image shaders. Each maps pixel centres to the paint's space, wraps them into a tile, and
// gathers from a ramp or from the image's texels.

/// Coordinates in a paint's own space, and which of them lie on a tile and not in a gap.
struct TileCoords {
  Floats x, y;
  hn::Mask<decltype(as_floats)> on_tile;

  HWY_INLINE void repeat(smalti_point size, smalti_point period) {
    const auto wrap = [this](Floats& at, float length, float step) HWY_ATTR {
      if (step <= 0) return;
      // at -= floor(at / step) * step
      at = hn::NegMulAdd(hn::Floor(at * splat(1 / step)), splat(step), at);
      if (length < step) on_tile = hn::And(on_tile, at < splat(length));
    };
    wrap(x, size.x, period.x);
    wrap(y, size.y, period.y);
  }
  HWY_INLINE Pixels keep(Pixels pixels) const {
    return hn::IfThenElseZero(hn::RebindMask(as_pixels, on_tile), pixels);
  }
};

HWY_INLINE hn::Mask<decltype(as_floats)> all_lanes() {
  return hn::FirstN(as_floats, hn::Lanes(as_floats));
}

/// a x + b y + c at the centres of a vector of pixels.
HWY_INLINE Floats at_centers(float a, float b, float c, int x, int y) {
  const Floats xs = lane_numbers(as_floats) + splat(static_cast<float>(x) + 0.5F);
  return hn::MulAdd(xs, splat(a), splat(b * (static_cast<float>(y) + 0.5F) + c));
}

HWY_INLINE Ints clamp_index(Ints index, int last) {
  return hn::Min(hn::Max(index, hn::Zero(as_ints)), hn::Set(as_ints, last));
}

/// int(clamp(whole, -1, 2^21)), for a whole number. NaN gives -1.
HWY_INLINE Ints to_index(Floats whole) {
  return rounded(hn::Min(hn::IfThenElse(whole > splat(-1), whole, splat(-1)), splat(1 << 21)));
}

/// atan2(x, -y) / 2 pi: clockwise from the top, in [-1/2, 1/2]. The angle is reduced to the first octant,
/// where an odd polynomial of degree 9 is within about 1e-5 radians of atan, and then reflected back.
HWY_INLINE Floats atan2_turns(Floats x, Floats y) {
  const Floats abs_x = hn::Abs(x), abs_y = hn::Abs(y);
  const Floats slope = hn::Min(abs_x, abs_y) / hn::Max(hn::Max(abs_x, abs_y), splat(1e-20F)),
               square = slope * slope;
  const auto term = [](float radians) HWY_ATTR { return splat(radians * 0.5F / std::numbers::pi_v<float>); };
  Floats turns =
      hn::MulAdd(hn::MulAdd(term(0.0208351F), square, term(-0.0851330F)), square, term(0.1801410F));
  turns = hn::MulAdd(hn::MulAdd(turns, square, term(-0.3302995F)), square, term(0.9998660F)) * slope;
  turns = hn::IfThenElse(abs_x > abs_y, splat(0.25F) - turns, turns);
  return hn::CopySignToAbs(hn::IfThenElse(y > splat(0), splat(0.5F) - turns, turns), x);
}

/// t = parameter(p - origin) * scale + bias; colour = ramp[clamp(floor(t * steps), -1, steps) + 1]
template <class Parameter>
HWY_INLINE void shade_by_parameter(Rows<Pixel> to, Rect area, smalti_gradient gradient, Ramp ramp,
                                   const Parameter& parameter) {
  const smalti_affine m = gradient.tiling.to_tile;
  const Channels first(hn::Set(as_pixels, ramp.colors[0])), second(hn::Set(as_pixels, ramp.colors[1]));
  const auto t_at = [=](Floats x, Floats y) HWY_ATTR {
    return hn::MulAdd(parameter(x, y), splat(gradient.scale), splat(gradient.bias));
  };
  const auto color_at = [=](Floats t) HWY_ATTR {
    if (ramp.steps == 0) return first.lerp(second, to_q15(clamp_unit(t))).pack();
    const Ints step = to_index(hn::Floor(t * splat(static_cast<float>(ramp.steps))));
    return hn::GatherIndex(as_pixels, ramp.colors + 1, hn::Min(step, hn::Set(as_ints, ramp.steps)));
  };
  const smalti_point period = gradient.tiling.period, origin = gradient.origin;
  if (gradient.repeats == 0 && period.x == 0 && period.y == 0) {
    return update(as_pixels, to, area, [=](Pixels, int x, int y) HWY_ATTR {
      return color_at(t_at(at_centers(m.a, m.c, m.e - origin.x, area.left + x, area.top + y),
                           at_centers(m.b, m.d, m.f - origin.y, area.left + x, area.top + y)));
    });
  }
  update(as_pixels, to, area, [=](Pixels, int x, int y) HWY_ATTR {
    TileCoords coords{at_centers(m.a, m.c, m.e, area.left + x, area.top + y),
                      at_centers(m.b, m.d, m.f, area.left + x, area.top + y), all_lanes()};
    coords.repeat(gradient.tiling.size, period);
    const Floats t = t_at(coords.x - splat(origin.x), coords.y - splat(origin.y));
    return coords.keep(color_at(gradient.repeats != 0 ? t - hn::Floor(t) : t));
  });
}

void shade_gradient(Rows<Pixel> to, const Rect& area, const smalti_gradient& gradient, const Ramp& ramp) {
  const Floats vx = splat(gradient.vector.x), vy = splat(gradient.vector.y);
  if (gradient.kind == SMALTI_GRADIENT_LINEAR) {
    shade_by_parameter(to, area, gradient, ramp,
                       [=](Floats x, Floats y) HWY_ATTR { return hn::MulAdd(x, vx, y * vy); });
  } else if (gradient.kind == SMALTI_GRADIENT_RADIAL) {
    shade_by_parameter(to, area, gradient, ramp, [=](Floats x, Floats y) HWY_ATTR {
      return hn::Sqrt(hn::MulAdd(x * vx, x * vx, (y * vy) * (y * vy)));
    });
  } else {
    shade_by_parameter(to, area, gradient, ramp, [=](Floats x, Floats y) HWY_ATTR {
      const Floats turns = atan2_turns(x, y) - vx;
      return turns - hn::Floor(turns);
    });
  }
}

/// One axis of a bilinear sample: first = floor(at - 0.5), second = first + 1, and factor = fract(at - 0.5).
/// The taps wrap if the image repeats without a gap, and are otherwise clamped to its edge.
struct BilinearTaps {
  Ints first, second;
  Words factor;

  HWY_INLINE BilinearTaps(Floats at, int size, float period) {
    const Floats from_center = at - splat(0.5F), whole = hn::Floor(from_center);
    factor = to_q15(clamp_unit(from_center - whole));
    first = to_index(whole);
    second = first + hn::Set(as_ints, 1);
    if (period == static_cast<float>(size)) {
      first = hn::IfThenElse(first < hn::Zero(as_ints), hn::Set(as_ints, size - 1), first);
      second = hn::IfThenElseZero(second < hn::Set(as_ints, size), second);
    }
    first = clamp_index(first, size - 1);
    second = clamp_index(second, size - 1);
  }
};

void shade_image(Rows<Pixel> to, const Rect& area, const Sampler& sampler) {
  const std::array<float, 9> m = sampler.matrix;
  const bool projective = m[6] != 0 || m[7] != 0 || m[8] != 1;
  const Ints stride = hn::Set(as_ints, static_cast<std::int32_t>(sampler.pixels.stride));
  update(as_pixels, to, area, [=](Pixels, int x, int y) HWY_ATTR {
    x += area.left;
    y += area.top;
    TileCoords coords{at_centers(m[0], m[1], m[2], x, y), at_centers(m[3], m[4], m[5], x, y), all_lanes()};
    if (projective) {
      const Floats inverse = splat(1) / hn::Max(at_centers(m[6], m[7], m[8], x, y), splat(1e-20F));
      coords = {coords.x * inverse, coords.y * inverse, coords.on_tile};
    }
    coords.repeat({static_cast<float>(sampler.width), static_cast<float>(sampler.height)}, sampler.period);
    const auto fetch = [&](Ints index)
                           HWY_ATTR { return hn::GatherIndex(as_pixels, sampler.pixels.data, index); };
    if (sampler.nearest) {
      return coords.keep(fetch(clamp_index(to_index(hn::Floor(coords.y)), sampler.height - 1) * stride +
                               clamp_index(to_index(hn::Floor(coords.x)), sampler.width - 1)));
    }
    const BilinearTaps x_taps(coords.x, sampler.width, sampler.period.x),
        y_taps(coords.y, sampler.height, sampler.period.y);
    const auto along_row = [&](Ints row) HWY_ATTR {
      return Channels(fetch(row + x_taps.first)).lerp(Channels(fetch(row + x_taps.second)), x_taps.factor);
    };
    return coords.keep(
        along_row(y_taps.first * stride).lerp(along_row(y_taps.second * stride), y_taps.factor).pack());
  });
}
