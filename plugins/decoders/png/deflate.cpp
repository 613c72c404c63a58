// A fast deflate for filtered PNG rows: greedy LZ77, then one dynamic Huffman block.
//
// Filtered rows are either long repeats (flat colour, gradients, glyphs) or noise (photographs), in which a
// short match costs more than its literals. So the match finder is like LZ4's, tuned for long matches:
// - It hashes 8 bytes, which is also the shortest match that it looks for, into a table with one candidate
//   for each slot and no chains. The table's 2^13 entries take 32 kB, about a level-1 cache.
// - It tries distance 1 first, and extends each match backwards over the pending literals.
// - Its stride grows by one byte for each 32 without a match, up to 16, so it crosses noise quickly.
//
// A second pass counts the symbols and builds the Huffman codes, and a third writes the bits. There is no
// lazy matching and no block splitting, so files are larger than zlib's; docs/images.md has the figures.
#include "png/deflate.hpp"

#include "png/huffman.hpp"

#include <array>
#include <bit>
#include <functional>
#include <utility>

namespace smalti::codecs {
namespace {

using Sequence = Deflater::Sequence;

constexpr size_t min_match = 8, max_match = 258, window = 32768;
constexpr uint32_t end_of_block = 256, literal_symbols = 286, distance_symbols = 30;

uint64_t to_little_endian(uint64_t word) {
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

uint64_t load(const uint8_t* bytes) {
  uint64_t word;
  std::memcpy(&word, bytes, sizeof word);
  return to_little_endian(word);
}

/// The length of the common prefix: while (n < max_length && a[n] == b[n]) ++n. It compares 8 bytes at a
/// time, and the lowest set bit of their XOR is in the first byte that differs.
size_t match_length(const uint8_t* a, const uint8_t* b, size_t max_length) {
  size_t length = 0;
  for (; length + 8 <= max_length; length += 8)
    if (const uint64_t difference = load(a + length) ^ load(b + length))
      return length + std::countr_zero(difference) / 8;
  while (length < max_length && a[length] == b[length]) ++length;
  return length;
}

/// A length or a distance, as a deflate symbol and its extra bits.
struct ExtraBitsCode {
  uint32_t symbol, extra, extra_bits;
};

/// Each power of two has `1 << precision` symbols.
ExtraBitsCode extra_bits_code(uint32_t value, uint32_t precision, uint32_t first_symbol) {
  const uint32_t extra_bits = std::max<uint32_t>(std::bit_width(value), precision + 1) - precision - 1;
  return {first_symbol + (extra_bits << precision) + (value >> extra_bits), value & ((1u << extra_bits) - 1),
          extra_bits};
}
ExtraBitsCode length_code(uint32_t length) {
  return length == max_match ? ExtraBitsCode{285, 0, 0} : extra_bits_code(length - 3, 2, 257);
}
ExtraBitsCode distance_code(uint32_t distance) {
  return extra_bits_code(distance - 1, 1, 0);
}

/// A branchless bit writer: `flush` always stores 8 bytes and advances by the complete ones, so it writes up
/// to 8 bytes past `end`. At most 56 bits may be added between flushes.
struct BitWriter {
  uint8_t* end;
  uint64_t pending = 0;
  uint32_t count = 0;

  void put(uint64_t bits, uint32_t length) {
    pending |= bits << count;
    count += length;
  }
  void put(Code code) { put(code.bits, code.length); }
  void put(const Code* codes, ExtraBitsCode value) {
    put(codes[value.symbol]);
    put(value.extra, value.extra_bits);
  }
  void flush() {
    const uint64_t word = to_little_endian(pending);
    std::memcpy(end, &word, sizeof word);
    end += count / 8;
    pending >>= count & ~7u;
    count %= 8;
  }
};

struct Codes {
  std::vector<Code> literals, distances;
};

Codes choose_codes(const uint8_t* input, std::span<const Sequence> sequences) {
  // Two histograms, because a run of one value would stall on store forwarding to a single counter.
  std::array<uint32_t, literal_symbols> literals{}, odd_literals{};
  std::array<uint32_t, distance_symbols> distances{};
  for (const Sequence& sequence : sequences) {
    const uint8_t* end = input + sequence.literals;
    for (; end - input >= 2; input += 2) {
      ++literals[input[0]];
      ++odd_literals[input[1]];
    }
    if (input < end) ++literals[*input++];
    if (sequence.length == 0) break;
    ++literals[length_code(sequence.length).symbol];
    ++distances[distance_code(sequence.distance).symbol];
    input += sequence.length;
  }
  std::ranges::transform(literals, odd_literals, literals.begin(), std::plus());
  literals[end_of_block] = 1;
  return {huffman_code(literals), huffman_code(distances)};
}

BitWriter write_block_header(BitWriter out, const Codes& codes) {
  constexpr uint8_t length_order[] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  constexpr uint32_t not_final_dynamic = 0b100, long_zero_run = 18, min_run = 11, max_run = 138;
  // One fixed code sends the code lengths: 4 bits each, but 5 for a length of 15 and for a run of zeros.
  std::array<uint32_t, std::size(length_order)> weights{};
  std::fill_n(weights.begin(), 15, 2);
  weights[15] = weights[long_zero_run] = 1;
  const std::vector<Code> length_codes = huffman_code(weights);

  out.put(not_final_dynamic, 3);
  out.put(literal_symbols - 257, 5);
  out.put(distance_symbols - 1, 5);
  out.put(std::size(length_order) - 4, 4);
  for (const uint8_t symbol : length_order) {
    out.put(length_codes[symbol].length, 3);
    out.flush();
  }
  for (const std::vector<Code>* table : {&codes.literals, &codes.distances})
    for (auto code = table->begin(); code != table->end(); out.flush()) {
      const auto zeros = std::find_if(code, table->end(), [](Code next) { return next.length > 0; }) - code;
      if (const auto run = std::min<uint32_t>(static_cast<uint32_t>(zeros), max_run); run >= min_run) {
        out.put(length_codes.data(), {long_zero_run, run - min_run, 7});
        code += run;
      } else {
        out.put(length_codes[code++->length]);
      }
    }
  return out;
}

BitWriter write_sequences(BitWriter out, const uint8_t* input, std::span<const Sequence> sequences,
                          const Codes& codes) {
  const Code *literals = codes.literals.data(), *distances = codes.distances.data();
  for (const Sequence sequence : sequences) {
    const uint8_t* end = input + sequence.literals;
    for (; end - input >= 3; input += 3) {
      out.put(literals[input[0]]);
      out.put(literals[input[1]]);
      out.put(literals[input[2]]);
      out.flush();
    }
    while (input < end) out.put(literals[*input++]);
    out.flush();
    if (sequence.length == 0) break;
    out.put(literals, length_code(sequence.length));
    out.put(distances, distance_code(sequence.distance));
    out.flush();
    input += sequence.length;
  }
  out.put(literals[end_of_block]);
  return out;
}

}  // namespace

void Deflater::find_matches(Bytes input) {
  constexpr int hash_bits = 13;
  constexpr size_t max_stride = 16;
  hash_table_.assign(1 << hash_bits, 0);
  sequences_.clear();
  const uint8_t* bytes = input.data();
  size_t matched = 0;
  for (size_t at = 1; at + min_match <= input.size();) {
    const uint64_t word = load(bytes + at);
    const size_t seen =
        std::exchange(hash_table_[word * 0x9e3779b97f4a7c15 >> (64 - hash_bits)], static_cast<uint32_t>(at));
    // Distance 1 (run-length coding) is the cheapest match to encode.
    const size_t distance = load(bytes + at - 1) == word ? 1 : at - seen;
    if (load(bytes + at - distance) != word || distance > window) {
      at += std::min(1 + (at - matched) / 32, max_stride);
      continue;
    }
    while (at > matched && at > distance && bytes[at - 1] == bytes[at - 1 - distance]) --at;
    for (size_t left = match_length(bytes + at, bytes + at - distance, input.size() - at); left >= 3;) {
      const size_t length = std::min(left, max_match);
      sequences_.push_back({static_cast<uint32_t>(at - matched), static_cast<uint16_t>(length),
                            static_cast<uint16_t>(distance)});
      matched = at += length;
      left -= length;
    }
  }
  sequences_.push_back({static_cast<uint32_t>(input.size() - matched), 0, 0});
}

Buffer Deflater::compress(Bytes input) {
  find_matches(input);
  const Codes codes = choose_codes(input.data(), sequences_);
  // No byte takes more than 16 bits, and the header less than the rest.
  output_.resize(std::max(output_.size(), 2 * input.size() + 512));
  BitWriter out =
      write_sequences(write_block_header({output_.data()}, codes), input.data(), sequences_, codes);
  // An empty stored block aligns the stream to a byte, as zlib's Z_SYNC_FLUSH does.
  out.put(0, 3);
  out.put(0, -out.count % 8);
  out.flush();
  out.put(0xffff0000, 32);
  out.flush();
  return {output_.data(), out.end};
}

}  // namespace smalti::codecs
