// Porter-Duff compositing in 8 bits. kernels.hpp has each kernel's contract.

void fill(Rows<Pixel> to, Extent extent, Pixel color) {
  const Pixels value = hn::Set(as_pixels, color);
  update(as_pixels, to, extent, [=](Pixels, int, int) HWY_ATTR { return value; });
}

void blend_color(Rows<Pixel> to, Extent extent, Pixel color) {
  const Pixels source = hn::Set(as_pixels, color);
  const Words inverse_alpha = to_q15<3>(hn::Not(source));
  update(as_pixels, to, extent, [=](Pixels old, int, int) HWY_ATTR {
    return add_pixels(source, Channels(old).times(inverse_alpha).pack());
  });
}

void blend_color_masked(Rows<Pixel> to, Extent extent, Pixel color, Rows<const Coverage> mask) {
  const Channels source(hn::Set(as_pixels, color));
  // Opaque: dst + (src - dst) * m
  if (color >> 24 == 255) {
    return update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
      return Channels(old).lerp(source, to_q15(mask[y] + x)).pack();
    });
  }
  // src * m + dst * (1 - src.a * m) = dst + (src - dst * src.a) * m, which saves a multiply.
  const Words alpha = to_q15(static_cast<Coverage>(color >> 24));
  update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
    const Channels destination(old);
    return (destination + (source - destination.times(alpha)).times(to_q15(mask[y] + x))).pack();
  });
}

void copy(Rows<Pixel> to, Extent extent, Rows<const Pixel> from) {
  update(as_pixels, to, extent, [=](Pixels, int x, int y) HWY_ATTR { return load(from, x, y); });
}

/// dst = blend(src * coverage * opacity, dst)
template <class Blend>
HWY_INLINE void blend_scaled(Rows<Pixel> to, Extent extent, Rows<const Pixel> from,
                             const CoverageView& coverage, Coverage opacity, const Blend& blend) {
  const Rows<const Coverage> mask = coverage.mask;
  const Words scale = to_q15(multiply(coverage.constant, opacity));
  if (mask.data != nullptr) {
    update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
      return blend(Channels(load(from, x, y)).times(hn::MulFixedPoint15(to_q15(mask[y] + x), scale)).pack(),
                   old);
    });
  } else if (coverage.full() && opacity == 255) {
    update(as_pixels, to, extent,
           [=](Pixels old, int x, int y) HWY_ATTR { return blend(load(from, x, y), old); });
  } else {
    update(as_pixels, to, extent, [=](Pixels old, int x, int y) HWY_ATTR {
      return blend(Channels(load(from, x, y)).times(scale).pack(), old);
    });
  }
}

void blend_pixels(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const CoverageView& coverage,
                  Coverage opacity) {
  blend_scaled(to, extent, from, coverage, opacity,
               [](Pixels source, Pixels old) HWY_ATTR { return source_over(source, old); });
}

void lerp_by_coverage(Rows<Pixel> to, Extent extent, Rows<const Pixel> before, const CoverageView& coverage) {
  const Rows<const Coverage> mask = coverage.mask;
  const Words uniform = to_q15(coverage.constant);
  update(as_pixels, to, extent, [=](Pixels now, int x, int y) HWY_ATTR {
    return Channels(load(before, x, y))
        .lerp(Channels(now), mask.data != nullptr ? to_q15(mask[y] + x) : uniform)
        .pack();
  });
}

void modulate(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color) {
  // q15(c) = c * 257 / 2 = (c << 7) + (c >> 1)
  const auto factors = [](Words values)
                           HWY_ATTR { return hn::ShiftLeft<7>(values) + hn::ShiftRight<1>(values); };
  const Channels by(hn::Set(as_pixels, color));
  const Words even = factors(by.red_blue), odd = factors(by.green_alpha);
  update(as_pixels, to, extent, [=](Pixels, int x, int y) HWY_ATTR {
    const Channels source(load(from, x, y));
    return Channels(hn::MulFixedPoint15(source.red_blue, even), hn::MulFixedPoint15(source.green_alpha, odd))
        .pack();
  });
}

void source_in(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color) {
  const Channels source(hn::Set(as_pixels, color));
  update(as_pixels, to, extent,
         [=](Pixels, int x, int y) HWY_ATTR { return source.times(to_q15<3>(load(from, x, y))).pack(); });
}

void store(Rows<std::uint8_t> to, Extent extent, Rows<const Pixel> from, bool swap_red_and_blue) {
  // Byte shuffles: the identity, and RGBA to BGRA.
  alignas(16) static constexpr std::uint32_t orders[2][4] = {
      {0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c}, {0x03000102, 0x07040506, 0x0b08090a, 0x0f0c0d0e}};
  const Pixels order = hn::LoadDup128(as_pixels, orders[swap_red_and_blue ? 1 : 0]);
  const int whole = extent.width & -lanes();
  for (int y = 0; y < extent.height; ++y) {
    const auto ordered = [=](int x) HWY_ATTR {
      return hn::BitCast(as_bytes, hn::TableLookupBytes(load(from, x, y), order));
    };
    // A tile's rows are too short for the hardware prefetcher to find the next one.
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

void combine_masks(Rows<Coverage> to, Extent extent, const CoverageView& a, const CoverageView& b,
                   MaskOperation operation) {
  constexpr hn::Rebind<Coverage, decltype(as_words)> tag;
  const auto read = [tag](const CoverageView& coverage, int x, int y) HWY_ATTR {
    return hn::PromoteTo(as_words, coverage.mask.data != nullptr ? hn::LoadU(tag, coverage.mask[y] + x)
                                                                 : hn::Set(tag, coverage.constant));
  };
  update(tag, to, extent, [=](hn::Vec<decltype(tag)>, int x, int y) HWY_ATTR {
    // a - b, or times(a, q15(b))
    const Words first = read(a, x, y), second = read(b, x, y);
    return hn::DemoteTo(
        tag, operation == MaskOperation::subtract
                 ? first - second
                 : hn::MulFixedPoint15(first, hn::ShiftLeft<7>(second) + hn::ShiftRight<1>(second)));
  });
}

void extract_alpha(Rows<Coverage> to, Extent extent, Rows<const Pixel> from) {
  update(as_coverage, to, extent, [=](hn::Vec<decltype(as_coverage)>, int x, int y) HWY_ATTR {
    return hn::U8FromU32(hn::ShiftRight<24>(load(from, x, y)));
  });
}

void composite_mask(Rows<Coverage> to, Extent extent, Rows<const Pixel> from, smalti_figure_flags flags) {
  const sdk::MaskOperator op = sdk::mask_operator(flags);
  const bool luminance = (flags & SMALTI_FIGURE_LUMINANCE) != 0;
  update(as_coverage, to, extent, [=](hn::Vec<decltype(as_coverage)> old, int x, int y) HWY_ATTR {
    const Colors color = Colors::of(load(from, x, y));
    const Floats s =
        luminance ? color.r * splat(0.2125F) + color.g * splat(0.7154F) + color.b * splat(0.0721F) : color.a;
    const Floats d = hn::ConvertTo(as_floats, hn::PromoteTo(as_ints, old)) * splat(1.0F / 255);
    const Floats result = s * hn::MulAdd(d, splat(op.both), splat(op.source)) + d * splat(op.destination);
    return hn::U8FromU32(hn::BitCast(as_pixels, rounded(clamp_unit(result), 255)));
  });
}
