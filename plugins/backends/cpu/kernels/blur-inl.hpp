// Blurs down columns, where every byte of a row is a lane of its own. Rows are blurred by transposing.

/// Three running sums, each of the one before.
struct TripleSum {
  Ints first{}, second{}, third{};

  HWY_INLINE void add(Ints value) {
    first = first + value;
    second = second + first;
    third = third + second;
  }
  /// In the low 16 bits.
  HWY_INLINE Pixels mean(Floats scale) const {
    return hn::BitCast(as_pixels, rounded_bits(hn::ConvertTo(as_floats, third), scale));
  }
};

/// The sums of two channels that lie in alternate words.
struct PairSums {
  TripleSum low, high;

  HWY_INLINE void add(Words pair) {
    low.add(hn::ShiftRight<16>(hn::ShiftLeft<16>(hn::BitCast(as_ints, pair))));
    high.add(hn::ShiftRight<16>(hn::BitCast(as_ints, pair)));
  }
  HWY_INLINE Words mean(Floats scale) const {
    return hn::OddEven(hn::BitCast(as_words, hn::ShiftLeft<16>(high.mean(scale))),
                       hn::BitCast(as_words, low.mean(scale)));
  }
};

// A box blur is the running sum of a difference of two rows. Three in a row are therefore three running
// sums of one difference of six rows: exact in integers, and as cheap at any width.
template <bool alpha_only>
HWY_INLINE void blur_column_by_boxes(Rows<Pixel> to, int height, const Pixel* const* rows, int x,
                                     Boxes boxes) {
  const int a = boxes.twice, b = boxes.once, reach = boxes.reach();
  const Floats scale = splat(1 / static_cast<float>(a * a * b));
  PairSums red_blue, green_alpha;
  for (int y = -reach; y < height + reach; ++y) {
    const auto row = [=](int back) HWY_ATTR { return Channels(hn::LoadU(as_pixels, rows[y - back] + x)); };
    const Channels doubled = row(a + b) - row(a);
    const Channels change = (row(0) - row(b)) + (row(2 * a) - row(2 * a + b)) + (doubled + doubled);
    if constexpr (!alpha_only) red_blue.add(change.red_blue);
    green_alpha.add(change.green_alpha);
    if (y < reach) continue;
    const Pixels mean = alpha_only ? hn::ShiftLeft<24>(green_alpha.high.mean(scale))
                                   : Channels(red_blue.mean(scale), green_alpha.mean(scale)).pack();
    hn::StoreU(mean, as_pixels, to[y - reach]);
  }
}

void blur_by_boxes(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x, Boxes boxes) {
  for (int column = 0; column < extent.width; column += lanes()) {
    boxes.alpha_only
        ? blur_column_by_boxes<true>(to.from(column, 0), extent.height, rows, x + column, boxes)
        : blur_column_by_boxes<false>(to.from(column, 0), extent.height, rows, x + column, boxes);
  }
}

void blur_by_weights(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x,
                     const std::int16_t* weights, int reach) {
  // Six bits below the point keep the rounding of each term out of the result.
  const auto widened = [](const Channels& c) HWY_ATTR {
    return Channels(hn::ShiftLeft<6>(c.red_blue), hn::ShiftLeft<6>(c.green_alpha));
  };
  for (int y = 0; y < extent.height; ++y) {
    for (int column = 0; column < extent.width; column += lanes()) {
      Channels sum(hn::Zero(as_pixels));
      for (int i = -reach; i <= reach; ++i) {
        sum = sum + widened(Channels(hn::LoadU(as_pixels, rows[y + i] + x + column)))
                        .times(hn::Set(as_words, weights[i + reach]));
      }
      hn::StoreU(sum.times(hn::Set(as_words, 512)).pack(), as_pixels, to[y] + column);
    }
  }
}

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
