// CSS's <length-percentage>.
#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <cstddef>
#include <utility>

namespace smalti {

namespace detail {

struct LengthNode;
SMALTI_API void retain(const LengthNode* node) noexcept;
SMALTI_API void release(const LengthNode* node) noexcept;
SMALTI_API double evaluate(const LengthNode& node, double whole);
SMALTI_API bool equal(const LengthNode& a, const LengthNode& b);

/// A counted reference to an immutable tree of min(), max() and sums. Unlike a shared_ptr, it can be part of
/// a constant.
class LengthTerm {
 public:
  constexpr LengthTerm() = default;
  /// Adopts the reference.
  explicit LengthTerm(const LengthNode* node) : node_(node) {}
  constexpr LengthTerm(const LengthTerm& other) noexcept : node_(other.node_) {
    if (node_) retain(node_);
  }
  constexpr LengthTerm(LengthTerm&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  constexpr LengthTerm& operator=(LengthTerm other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  constexpr ~LengthTerm() {
    if (node_) release(node_);
  }

  constexpr const LengthNode* node() const { return node_; }
  friend constexpr bool operator==(const LengthTerm& a, const LengthTerm& b) {
    return a.node_ == b.node_ || (a.node_ && b.node_ && equal(*a.node_, *b.node_));
  }

 private:
  const LengthNode* node_ = nullptr;
};

}  // namespace detail

/// Pixels plus a percentage, of a length that the property names. `min_of`, `max_of` and `clamp_of` add a
/// term that is not linear in that length, so resolve a Length with `of`.
struct Length {
  double pixels = 0, percent = 0;
  /// Internal: not part of the API.
  detail::LengthTerm nonlinear{};

  constexpr double of(double whole) const {
    return pixels + percent * whole / 100 + (nonlinear.node() ? evaluate(*nonlinear.node(), whole) : 0);
  }
  /// Whether the result of `of` depends on its argument.
  constexpr bool has_percent() const { return percent != 0 || nonlinear.node(); }
  friend constexpr bool operator==(const Length&, const Length&) = default;

  /// For `auto [pixels, percent] = length`.
  template <std::size_t index>
  constexpr double& get() {
    return index == 0 ? pixels : percent;
  }
  template <std::size_t index>
  constexpr const double& get() const {
    return index == 0 ? pixels : percent;
  }
};

constexpr Length percent(double amount) {
  return {0, amount};
}

/// CSS's calc(), min(), max() and clamp().
SMALTI_API Length sum_of(const Length& a, const Length& b);
SMALTI_API Length product_of(const Length& length, double factor);
SMALTI_API Length min_of(const Length& a, const Length& b);
SMALTI_API Length max_of(const Length& a, const Length& b);
inline Length clamp_of(const Length& least, const Length& length, const Length& most) {
  return max_of(least, min_of(length, most));
}

/// Percentages of a width and of a height.
struct LengthPair {
  Length x, y;

  constexpr Point of(Size whole) const { return {x.of(whole.width), y.of(whole.height)}; }
  friend constexpr bool operator==(const LengthPair&, const LengthPair&) = default;
};

inline constexpr LengthPair centered{percent(50), percent(50)};

}  // namespace smalti

template <>
struct std::tuple_size<smalti::Length> : std::integral_constant<std::size_t, 2> {};
template <std::size_t index>
struct std::tuple_element<index, smalti::Length> : std::type_identity<double> {};
