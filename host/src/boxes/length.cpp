// A Length is a linear part plus at most one node. Operands are kept in flat lists, and a product is kept as
// a factor, so that a tree is no deeper than the parentheses of the expression that it came from.
#include <smalti/length.hpp>

#include <algorithm>
#include <atomic>
#include <vector>

namespace smalti {

struct detail::LengthNode {
  enum class Operation { sum, min, max };

  Operation operation;
  std::vector<Length> operands;
  double factor = 1;
  mutable std::atomic<std::size_t> references{1};
};

namespace {

using detail::LengthNode;
using Operation = LengthNode::Operation;

constexpr double max_magnitude = 1e18;

detail::LengthTerm term_of(Operation operation, std::vector<Length> operands, double factor = 1) {
  return detail::LengthTerm(new LengthNode{operation, std::move(operands), factor});
}

detail::LengthTerm combined(Operation operation, const Length& a, const Length& b) {
  std::vector<Length> operands;
  for (const Length* length : {&a, &b}) {
    const LengthNode* node = length->nonlinear.node();
    if (node && node->operation == operation && node->factor == 1 && length->pixels == 0 &&
        length->percent == 0) {
      operands.insert(operands.end(), node->operands.begin(), node->operands.end());
    } else {
      operands.push_back(*length);
    }
  }
  return term_of(operation, std::move(operands));
}

bool are_parallel(const Length& a, const Length& b) {
  return a.percent == b.percent && !a.nonlinear.node() && !b.nonlinear.node();
}

}  // namespace

void detail::retain(const LengthNode* node) noexcept {
  node->references.fetch_add(1, std::memory_order_relaxed);
}

void detail::release(const LengthNode* node) noexcept {
  if (node->references.fetch_sub(1, std::memory_order_acq_rel) == 1) delete node;
}

double detail::evaluate(const LengthNode& node, double whole) {
  double result = node.operands[0].of(whole);
  for (std::size_t i = 1; i < node.operands.size(); ++i) {
    const double next = node.operands[i].of(whole);
    switch (node.operation) {
      case Operation::sum: result += next; break;
      case Operation::min: result = std::min(result, next); break;
      case Operation::max: result = std::max(result, next); break;
    }
  }
  // Nested factors could otherwise overflow.
  return std::clamp(result * node.factor, -max_magnitude, max_magnitude);
}

bool detail::equal(const LengthNode& a, const LengthNode& b) {
  return a.operation == b.operation && a.factor == b.factor && a.operands == b.operands;
}

Length sum_of(const Length& a, const Length& b) {
  Length sum{a.pixels + b.pixels, a.percent + b.percent, a.nonlinear.node() ? a.nonlinear : b.nonlinear};
  if (a.nonlinear.node() && b.nonlinear.node())
    sum.nonlinear = combined(Operation::sum, {0, 0, a.nonlinear}, {0, 0, b.nonlinear});
  return sum;
}

Length product_of(const Length& length, double factor) {
  // A part that is absent stays so, even if the factor is infinite.
  const auto scaled = [factor](double part) { return part == 0 ? 0 : part * factor; };
  Length product{scaled(length.pixels), scaled(length.percent)};
  if (const LengthNode* node = length.nonlinear.node())
    product.nonlinear = term_of(node->operation, node->operands,
                                std::clamp(node->factor * factor, -max_magnitude, max_magnitude));
  return product;
}

Length min_of(const Length& a, const Length& b) {
  if (are_parallel(a, b)) return a.pixels < b.pixels ? a : b;
  return {0, 0, combined(Operation::min, a, b)};
}

Length max_of(const Length& a, const Length& b) {
  if (are_parallel(a, b)) return a.pixels > b.pixels ? a : b;
  return {0, 0, combined(Operation::max, a, b)};
}

}  // namespace smalti
