#pragma once

#include <cfloat>
#include <random>

#include "targets.hpp"

namespace smalti::fuzz {

/// Each choice takes the input's next byte, so a small change to the input is a small change to what is made.
class Choices {
 public:
  explicit Choices(std::string_view input) : input_(input) {}

  bool used_up() const { return input_.empty(); }

  int below(int count) {
    const int byte = input_.empty() ? 0 : static_cast<unsigned char>(input_.front());
    if (!input_.empty()) input_.remove_prefix(1);
    return byte % count;
  }

  /// Mostly from -8 to 72, and now and then absurd.
  double number() {
    constexpr double absurd[] = {0,   DBL_TRUE_MIN, 1e-30, 1e-7, 1e-3, 300,   3e3,
                                 7e4, 3e6,          3e9,   1e16, 1e37, 1e150, DBL_MAX};
    const int choice = below(256);
    return choice < 240 ? choice / 3.0 - 8 : absurd[below(std::size(absurd))] * (choice % 4 == 0 ? -1 : 1);
  }

  template <class Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(below(static_cast<int>(last) + 1));
  }

 private:
  std::string_view input_;
};

/// No byte is high enough to choose an absurd number.
inline Inputs random_seeds(std::size_t count, std::size_t length) {
  std::minstd_rand random(1);
  Inputs seeds(count);
  for (std::string& seed : seeds) {
    while (seed.size() < length) seed += static_cast<char>(random() % 240);
  }
  return seeds;
}

}  // namespace smalti::fuzz
