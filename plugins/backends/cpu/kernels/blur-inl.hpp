// Vertical blurs, in which each channel of each column is a SIMD lane. Rows are blurred by transposing.
//
// A box blur of width w is a running sum: out[y] = out[y - 1] + in[y] - in[y - w]. As a z-transform that is
// (1 - z^w) / (1 - z), with z a delay of one row. Three boxes of widths a, a and b multiply to
//
//     (1 - z^a)^2 (1 - z^b) / (1 - z)^3
//
// The numerator is a sum of six rows, and the denominator is three nested running sums. So one pass does all
// three boxes, exactly, in integers, at the same cost for any width.

/// first += value; second += first; third += second
struct TripleSum {
  Ints first, second, third;

  // An implicit constructor would lack this target's attributes, and so could not inline a vector's.
  HWY_INLINE TripleSum() : first(hn::Zero(as_ints)), second(first), third(first) {}

  HWY_INLINE void add(Ints value) {
    first = first + value;
    second = second + first;
    third = third + second;
  }
  /// round(third * scale), in the low 16 bits.
  HWY_INLINE Pixels mean(Floats scale) const {
    return hn::BitCast(as_pixels, rounded_bits(hn::ConvertTo(as_floats, third), scale));
  }
};

/// The sums of the two channels that share a 32-bit lane.
struct PairSums {
  TripleSum low, high;

  HWY_INLINE PairSums() {}  // NOLINT(modernize-use-equals-default): as for TripleSum.

  HWY_INLINE void add(Words pair) {
    // low = int16(pair), high = pair >> 16, both sign-extended.
    low.add(hn::ShiftRight<16>(hn::ShiftLeft<16>(hn::BitCast(as_ints, pair))));
    high.add(hn::ShiftRight<16>(hn::BitCast(as_ints, pair)));
  }
  HWY_INLINE Words mean(Floats scale) const {
    return hn::OddEven(hn::BitCast(as_words, hn::ShiftLeft<16>(high.mean(scale))),
                       hn::BitCast(as_words, low.mean(scale)));
  }
};

template <bool alpha_only>
HWY_INLINE void box_blur_column(Rows<Pixel> to, int height, const Pixel* const* rows, int x, BoxBlur boxes) {
  const int a = boxes.width, b = boxes.odd_width, radius = boxes.radius();
  const Floats scale = splat(1 / static_cast<float>(a * a * b));
  PairSums red_blue, green_alpha;
  for (int y = -radius; y < height + radius; ++y) {
    const auto row = [=](int back) HWY_ATTR { return Channels(hn::LoadU(as_pixels, rows[y - back] + x)); };
    // change = in[y] - in[y - b] - 2 in[y - a] + 2 in[y - a - b] + in[y - 2a] - in[y - 2a - b]
    const Channels doubled = row(a + b) - row(a);
    const Channels change = (row(0) - row(b)) + (row(2 * a) - row(2 * a + b)) + (doubled + doubled);
    if constexpr (!alpha_only) red_blue.add(change.red_blue);
    green_alpha.add(change.green_alpha);
    if (y < radius) continue;
    const Pixels mean = alpha_only ? hn::ShiftLeft<24>(green_alpha.high.mean(scale))
                                   : Channels(red_blue.mean(scale), green_alpha.mean(scale)).pack();
    hn::StoreU(mean, as_pixels, to[y - radius]);
  }
}

void box_blur(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x, BoxBlur boxes) {
  for (int column = 0; column < extent.width; column += lanes()) {
    if (boxes.alpha_only) {
      box_blur_column<true>(to.from(column, 0), extent.height, rows, x + column, boxes);
    } else {
      box_blur_column<false>(to.from(column, 0), extent.height, rows, x + column, boxes);
    }
  }
}

/// out[y] = the sum of weights[i + radius] * in[y + i], for i from -radius to radius
void convolve(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x, const std::int16_t* weights,
              int radius) {
  // Six fractional bits keep the rounding of each term out of the result. 512 in Q15 is 1/64, which drops
  // them.
  const auto widened = [](const Channels& c) HWY_ATTR {
    return Channels(hn::ShiftLeft<6>(c.red_blue), hn::ShiftLeft<6>(c.green_alpha));
  };
  for (int y = 0; y < extent.height; ++y) {
    for (int column = 0; column < extent.width; column += lanes()) {
      Channels sum(hn::Zero(as_pixels));
      for (int i = -radius; i <= radius; ++i) {
        sum = sum + widened(Channels(hn::LoadU(as_pixels, rows[y + i] + x + column)))
                        .times(hn::Set(as_words, weights[i + radius]));
      }
      hn::StoreU(sum.times(hn::Set(as_words, 512)).pack(), as_pixels, to[y] + column);
    }
  }
}

/// to[x][y] = from[y][x], in 4x4 blocks of two rounds of interleaves.
void transpose(Rows<Pixel> to, Extent extent, Rows<const Pixel> from) {
  constexpr hn::FixedTag<Pixel, 4> four;
  for (int y = 0; y < extent.height; y += 4) {
    for (int x = 0; x < extent.width; x += 4) {
      const auto row = [=](int i) HWY_ATTR { return hn::LoadU(four, from[y + i] + x); };
      const auto low02 = hn::InterleaveLower(four, row(0), row(2)),
                 high02 = hn::InterleaveUpper(four, row(0), row(2));
      const auto low13 = hn::InterleaveLower(four, row(1), row(3)),
                 high13 = hn::InterleaveUpper(four, row(1), row(3));
      hn::StoreU(hn::InterleaveLower(four, low02, low13), four, to[x] + y);
      hn::StoreU(hn::InterleaveUpper(four, low02, low13), four, to[x + 1] + y);
      hn::StoreU(hn::InterleaveLower(four, high02, high13), four, to[x + 2] + y);
      hn::StoreU(hn::InterleaveUpper(four, high02, high13), four, to[x + 3] + y);
    }
  }
}
