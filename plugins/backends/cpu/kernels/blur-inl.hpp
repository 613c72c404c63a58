// Blurs down columns, where every byte of a row is a lane of its own. Rows are blurred by transposing.

// A box blur is the running sum of a difference of two rows. Three in a row are therefore three running
// sums of one difference of six rows: exact in integers, and as cheap at any width.
void blur_by_boxes(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x, Boxes boxes) {
  const int a = boxes.twice, b = boxes.once, reach = boxes.reach();
  const Floats scale = splat(1 / static_cast<float>(a * a * b));
  for (int byte = 0; byte < 4 * extent.width; byte += lanes()) {
    const auto read = [=](int y) HWY_ATTR {
      return hn::PromoteTo(as_ints, hn::LoadU(as_levels, reinterpret_cast<const Level*>(rows[y] + x) + byte));
    };
    Ints first = hn::Zero(as_ints), second = first, third = first;
    const auto advance = [&](int y, const auto& row) HWY_ATTR {
      const Ints doubled = row(y - a - b) - row(y - a);
      first = first + (row(y) - row(y - b)) + (row(y - 2 * a) - row(y - 2 * a - b)) + (doubled + doubled);
      second = second + first;
      third = third + second;
    };
    const auto write = [&](int y) HWY_ATTR {
      const Ints mean = hn::NearestInt(hn::ConvertTo(as_floats, third) * scale);
      hn::StoreU(hn::DemoteTo(as_levels, mean), as_levels, reinterpret_cast<Level*>(to[y]) + byte);
    };
    // The sums start from nothing, so at first the rows before the first one count as empty.
    int y = -reach;
    for (; y < std::min(2 * a + b - reach, extent.height + reach); ++y) {
      advance(y, [=](int at) HWY_ATTR { return at < -reach ? hn::Zero(as_ints) : read(at); });
      if (y >= reach) write(y - reach);
    }
    for (; y < extent.height + reach; ++y) {
      advance(y, read);
      write(y - reach);
    }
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
