// Lays colours, pixels and masks on each other.

void fill(Rows<Pixel> to, Extent extent, Pixel color) {
  const Pixels value = hn::Set(as_pixels, color);
  update(as_pixels, to, extent, [=](Pixels, int, int) HWY_ATTR { return value; });
}

void blend_color(Rows<Pixel> to, Extent extent, Pixel color) {
  const Pixels source = hn::Set(as_pixels, color);
  const Words kept = factor_of<3>(hn::Not(source));
  update(as_pixels, to, extent,
         [=](Pixels old, int, int) HWY_ATTR { return add_pixels(source, Channels(old).times(kept).pack()); });
}

void blend_color_masked(Rows<Pixel> to, Extent extent, Pixel color, Rows<const Level> mask) {
  const Channels source(hn::Set(as_pixels, color));
  if (color >> 24 == 255) {
    return update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
      return Channels(old).towards(source, factor_of(mask[y] + x)).pack();
    });
  }
  const Words alpha = factor_of(static_cast<Level>(color >> 24));
  update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
    const Channels beneath(old);
    return (beneath + (source - beneath.times(alpha)).times(factor_of(mask[y] + x))).pack();
  });
}

void copy(Rows<Pixel> to, Extent extent, Rows<const Pixel> from) {
  update(as_pixels, to, extent, [=](Pixels, int x, int y) HWY_ATTR { return load(from, x, y); });
}

/// Replaces each pixel by `blend(source, old)`, with the source faded by the coverage and the opacity.
template <class Blend>
HWY_INLINE void blend_faded(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const Coverage& coverage,
                            Level opacity, const Blend& blend) {
  const Rows<const Level> mask = coverage.mask;
  const Words fade = factor_of(multiply(coverage.level, opacity));
  if (mask.data != nullptr) {
    update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
      return blend(Channels(load(from, x, y)).times(hn::MulFixedPoint15(factor_of(mask[y] + x), fade)).pack(),
                   old);
    });
  } else if (coverage.full() && opacity == 255) {
    update(as_pixels, to, extent,
           [=](Pixels old, int x, int y) HWY_ATTR { return blend(load(from, x, y), old); });
  } else {
    update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
      return blend(Channels(load(from, x, y)).times(fade).pack(), old);
    });
  }
}

void blend_pixels(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const Coverage& coverage,
                  Level opacity) {
  blend_faded(to, extent, from, coverage, opacity,
              [](Pixels source, Pixels old) HWY_ATTR { return over(source, old); });
}

void mix(Rows<Pixel> to, Extent extent, Rows<const Pixel> before, const Coverage& coverage) {
  const Rows<const Level> mask = coverage.mask;
  const Words uniform = factor_of(coverage.level);
  update(as_pixels, to, extent, [=](Pixels now, int x, int y) HWY_ATTR {
    return Channels(load(before, x, y))
        .towards(Channels(now), mask.data != nullptr ? factor_of(mask[y] + x) : uniform)
        .pack();
  });
}

void tint(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color) {
  const auto factors = [](Words levels)
                           HWY_ATTR { return hn::ShiftLeft<7>(levels) + hn::ShiftRight<1>(levels); };
  const Channels by(hn::Set(as_pixels, color));
  const Words even = factors(by.red_blue), odd = factors(by.green_alpha);
  update(as_pixels, to, extent, [=](Pixels, int x, int y) HWY_ATTR {
    const Channels source(load(from, x, y));
    return Channels(hn::MulFixedPoint15(source.red_blue, even), hn::MulFixedPoint15(source.green_alpha, odd))
        .pack();
  });
}

void silhouette(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color) {
  const Channels source(hn::Set(as_pixels, color));
  update(as_pixels, to, extent,
         [=](Pixels, int x, int y) HWY_ATTR { return source.times(factor_of<3>(load(from, x, y))).pack(); });
}

void store(Rows<std::uint8_t> to, Extent extent, Rows<const Pixel> from, bool swap_red_and_blue) {
  alignas(16) static constexpr std::uint32_t orders[2][4] = {
      {0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c}, {0x03000102, 0x07040506, 0x0b08090a, 0x0f0c0d0e}};
  const Pixels order = hn::LoadDup128(as_pixels, orders[swap_red_and_blue ? 1 : 0]);
  const int whole = extent.width & -lanes();
  for (int y = 0; y < extent.height; ++y) {
    const auto ordered = [=](int x) HWY_ATTR {
      return hn::BitCast(as_bytes, hn::TableLookupBytes(load(from, x, y), order));
    };
    // A tile's rows are too short for the processor to foresee the next one.
    const std::uint8_t* ahead = to[std::min(y + 3, extent.height - 1)];
    for (int x = 0; x < whole; x += lanes()) {
      __builtin_prefetch(ahead + 4 * x, 1);
      hn::StoreU(ordered(x), as_bytes, to[y] + 4 * x);
    }
    if (whole == extent.width) continue;
    HWY_ALIGN std::uint8_t rest[hn::MaxLanes(as_bytes)];
    hn::Store(ordered(whole), as_bytes, rest);
    std::memcpy(to[y] + 4 * whole, rest, 4 * static_cast<std::size_t>(extent.width - whole));
  }
}

void combine_masks(Rows<Level> to, Extent extent, const Coverage& a, const Coverage& b,
                   MaskOperation operation) {
  constexpr hn::Rebind<Level, decltype(as_words)> tag;
  const auto read = [tag](const Coverage& coverage, int x, int y) HWY_ATTR {
    return hn::PromoteTo(as_words, coverage.mask.data != nullptr ? hn::LoadU(tag, coverage.mask[y] + x)
                                                                 : hn::Set(tag, coverage.level));
  };
  update(tag, to, extent, [=](hn::Vec<decltype(tag)>, int x, int y) HWY_ATTR {
    const Words first = read(a, x, y), second = read(b, x, y);
    return hn::DemoteTo(
        tag, operation == MaskOperation::subtract
                 ? first - second
                 : hn::MulFixedPoint15(first, hn::ShiftLeft<7>(second) + hn::ShiftRight<1>(second)));
  });
}

void extract_alpha(Rows<Level> to, Extent extent, Rows<const Pixel> from) {
  update(as_levels, to, extent, [=](hn::Vec<decltype(as_levels)>, int x, int y) HWY_ATTR {
    return hn::U8FromU32(hn::ShiftRight<24>(load(from, x, y)));
  });
}
