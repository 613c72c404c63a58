// c * factor, with the factor in Q15.

namespace hn = hwy::HWY_NAMESPACE;

using PixelTag = hn::ScalableTag<Pixel>;
using Pixels = hn::Vec<PixelTag>;
constexpr PixelTag as_pixels;
constexpr hn::Repartition<std::uint8_t, PixelTag> as_bytes;
constexpr hn::Repartition<std::int16_t, PixelTag> as_words;
constexpr hn::Repartition<std::uint16_t, PixelTag> as_unsigned_words;
constexpr hn::Rebind<std::int32_t, PixelTag> as_ints;
constexpr hn::Rebind<float, PixelTag> as_floats;
constexpr hn::Rebind<Coverage, PixelTag> as_coverage;
using Words = hn::Vec<decltype(as_words)>;
using Ints = hn::Vec<decltype(as_ints)>;
using Floats = hn::Vec<decltype(as_floats)>;

HWY_INLINE int lanes() {
  return static_cast<int>(hn::Lanes(as_pixels));
}

HWY_INLINE Floats splat(float value) {
  return hn::Set(as_floats, value);
}

/// 0, 1, 2 and so on. Highway's Iota builds them in memory at every call.
template <class Tag>
HWY_INLINE hn::Vec<Tag> lane_numbers(Tag tag) {
  alignas(64) static constexpr float numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return hn::Load(tag, numbers);
}

/// 1.5 * 2^23. For |x| < 2^22, round(x) = bits(x + bias) - bits(bias), because the sum's last bit is worth 1.
/// That is one instruction, where Highway's conversions spend five on overflow.
constexpr float rounding_bias = 12582912;

/// round(value * factor) + bits(rounding_bias). The low 16 bits of the bias are 0, so those are the product's
/// own.
template <class Vector>
HWY_INLINE auto rounded_bits(Vector value, Vector factor) {
  constexpr hn::DFromV<Vector> tag;
  return hn::BitCast(hn::RebindToSigned<decltype(tag)>(),
                     hn::MulAdd(value, factor, hn::Set(tag, rounding_bias)));
}

/// round(value * factor)
HWY_INLINE Ints rounded(Floats value, float factor = 1) {
  return rounded_bits(value, splat(factor)) - hn::BitCast(as_ints, splat(rounding_bias));
}

HWY_INLINE Floats clamp_unit(Floats value) {
  return hn::Min(hn::Max(value, splat(0)), splat(1));
}

HWY_INLINE Pixels load(Rows<const Pixel> rows, int x, int y) {
  return hn::LoadU(as_pixels, rows[y] + x);
}

/// to[y][x] = operation(to[y][x], x, y), a vector at a time. The lanes of a row's tail that lie outside the
/// extent are written back unchanged.
template <class Tag, class Operation>
HWY_INLINE void update(Tag tag, Rows<hn::TFromD<Tag>> to, Extent extent, const Operation& operation) {
  const int step = static_cast<int>(hn::Lanes(tag));
  const int last = (extent.width - 1) & -step;
  const auto inside = hn::FirstN(tag, static_cast<std::size_t>(extent.width - last));
  for (int y = 0; y < extent.height; ++y) {
    auto* row = to[y];
    for (int x = 0; x < last; x += step) hn::StoreU(operation(hn::LoadU(tag, row + x), x, y), tag, row + x);
    const auto old = hn::LoadU(tag, row + last);
    hn::StoreU(hn::IfThenElse(inside, operation(old, last, y), old), tag, row + last);
  }
}

/// Pixels with a 16-bit lane for each channel.
struct Channels {
  Words red_blue, green_alpha;

  HWY_INLINE explicit Channels(Pixels pixels)
      : red_blue(hn::And(hn::BitCast(as_words, pixels), hn::Set(as_words, 0xff))),
        green_alpha(hn::BitCast(as_words, hn::ShiftRight<8>(hn::BitCast(as_unsigned_words, pixels)))) {}
  HWY_INLINE Channels(Words even, Words odd) : red_blue(even), green_alpha(odd) {}

  HWY_INLINE Pixels pack() const {
    return hn::BitCast(as_pixels, hn::Or(red_blue, hn::ShiftLeft<8>(green_alpha)));
  }
  /// A factor is in 32768ths.
  HWY_INLINE Channels times(Words factor) const {
    return {hn::MulFixedPoint15(red_blue, factor), hn::MulFixedPoint15(green_alpha, factor)};
  }
  HWY_INLINE Channels operator+(const Channels& b) const {
    return {red_blue + b.red_blue, green_alpha + b.green_alpha};
  }
  HWY_INLINE Channels operator-(const Channels& b) const {
    return {red_blue - b.red_blue, green_alpha - b.green_alpha};
  }
  /// a + (b - a) * factor
  HWY_INLINE Channels lerp(const Channels& b, Words factor) const {
    return *this + (b - *this).times(factor);
  }
};

/// q15(pixel[byte]), in both 16-bit lanes of each pixel. The shuffle repeats the byte, which multiplies it by
/// 257.
template <std::uint32_t byte>
HWY_INLINE Words to_q15(Pixels pixels) {
  alignas(16) static constexpr std::uint32_t shuffle[4] = {byte * 0x01010101, (byte + 4) * 0x01010101,
                                                           (byte + 8) * 0x01010101, (byte + 12) * 0x01010101};
  const Pixels repeated = hn::TableLookupBytes(pixels, hn::LoadDup128(as_pixels, shuffle));
  return hn::BitCast(as_words, hn::ShiftRight<1>(hn::BitCast(as_unsigned_words, repeated)));
}

HWY_INLINE Words to_q15(Coverage value) {
  return hn::Set(as_words, static_cast<std::int16_t>((value * 257) >> 1));
}

HWY_INLINE Words to_q15(const Coverage* mask) {
  return to_q15<0>(hn::PromoteTo(as_pixels, hn::LoadU(as_coverage, mask)));
}

/// value & 0xffff, in both 16-bit lanes of each pixel.
HWY_INLINE Words low_words(Ints values) {
  alignas(16) static constexpr std::int32_t shuffle[4] = {0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c};
  return hn::BitCast(as_words, hn::TableLookupBytes(values, hn::LoadDup128(as_ints, shuffle)));
}

/// round(fraction * 32767), in both 16-bit lanes of each pixel, for a fraction in [0, 1].
HWY_INLINE Words to_q15(Floats fraction) {
  return low_words(rounded_bits(fraction, splat(32767)));
}

/// min(a + b, 255), for each channel
HWY_INLINE Pixels add_pixels(Pixels a, Pixels b) {
  return hn::BitCast(as_pixels, hn::SaturatedAdd(hn::BitCast(as_bytes, a), hn::BitCast(as_bytes, b)));
}

/// src + dst * (1 - src.a). For a byte, ~a = 255 - a.
HWY_INLINE Pixels source_over(Pixels source, Pixels destination) {
  return add_pixels(source, Channels(destination).times(to_q15<3>(hn::Not(source))).pack());
}

/// Pixels with a float from 0 to 1 for each channel.
struct Colors {
  Floats r, g, b, a;

  HWY_INLINE static Colors of(Pixels pixels) {
    const auto channel = [](Pixels shifted) HWY_ATTR {
      return hn::ConvertTo(as_floats, hn::BitCast(as_ints, hn::And(shifted, hn::Set(as_pixels, 0xff)))) *
             splat(1.0F / 255);
    };
    return {channel(pixels), channel(hn::ShiftRight<8>(pixels)), channel(hn::ShiftRight<16>(pixels)),
            channel(hn::ShiftRight<24>(pixels))};
  }
  HWY_INLINE Pixels pack() const {
    const auto to_byte = [](Floats value)
                             HWY_ATTR { return hn::BitCast(as_pixels, rounded(clamp_unit(value), 255)); };
    return to_byte(r) | hn::ShiftLeft<8>(to_byte(g)) | hn::ShiftLeft<16>(to_byte(b)) |
           hn::ShiftLeft<24>(to_byte(a));
  }
  /// min(c / a, 1), which is 0 for a transparent pixel
  HWY_INLINE Colors unpremultiplied() const {
    const Floats inverse = splat(1) / hn::Max(a, splat(1e-6F));
    return {hn::Min(r * inverse, splat(1)), hn::Min(g * inverse, splat(1)), hn::Min(b * inverse, splat(1)),
            a};
  }
};
