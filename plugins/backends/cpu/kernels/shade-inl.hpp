// The image shader, and what it shares with the gradient shader: each maps pixel centres to the paint's
// space, and wraps them into a tile.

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
