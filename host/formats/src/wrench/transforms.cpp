#include "wrench/values.hpp"

namespace smalti::formats::wrench {
namespace {

Transform read_matrix(DataNode value) {
  const std::vector<double> numbers = read_numbers(value);
  Transform matrix;
  if (numbers.size() != matrix.m.size()) value.fail("a matrix has 16 numbers");
  std::ranges::copy(numbers, matrix.m.begin());
  return matrix;
}

Transform perspective(double distance) {
  return distance == 0 ? Transform{} : Transform::perspective(distance);
}

Transform transform_of(const Call& call, Point origin) {
  const std::string_view name = call.name;
  if (name == "translate") {
    call.expect_arguments(2, 3);
    return Transform::translate(call.number(0), call.number(1), call.number(2, 0));
  }
  if (name == "scale") {
    call.expect_arguments(1, 3);
    return Transform::scale(call.number(0), call.number(1, call.number(0)), call.number(2, 1));
  }
  if (name == "skew") {
    call.expect_arguments(1, 2);
    return Transform::skew(call.number(0), call.number(1, 0));
  }
  const auto amount = [&call] {
    call.expect_arguments(1, 1);
    return call.number(0);
  };
  if (name == "rotate" || name == "rotate-z") return Transform::rotate(-amount()).about(origin);
  if (name == "rotate-x") return Transform::rotate(-amount(), 1, 0, 0).about(origin);
  if (name == "rotate-y") return Transform::rotate(-amount(), 0, 1, 0).about(origin);
  if (name == "scale-x") return Transform::scale(amount(), 1);
  if (name == "scale-y") return Transform::scale(1, amount());
  if (name == "scale-z") return Transform::scale(1, 1, amount());
  if (name == "skew-x") return Transform::skew(amount(), 0);
  if (name == "skew-y") return Transform::skew(0, amount());
  if (name == "perspective") return perspective(amount());
  if (name == "identity") return {};
  call.where.fail("unknown transform " + quoted(name));
}

bool is_numeric(DataNode value) {
  if (value.kind() == DataKind::list)
    return value.size() == 16 && value[0].kind() == DataKind::scalar && is_numeric(value[0]);
  return value.text().find_first_not_of("0123456789+-.eE \t\n") == std::string_view::npos;
}

}  // namespace

Transform read_transform(DataNode value, Point origin) {
  if (is_numeric(value)) return read_matrix(value);
  Transform whole;
  if (value.kind() == DataKind::list) {
    for (const DataNode part : one_or_many(value)) whole = whole * read_transform(part, origin);
    return whole;
  }
  for (std::string_view text = value.text(); !trimmed(text).empty();)
    whole = transform_of(Call::take(value, text), origin) * whole;
  return whole;
}

Transform read_perspective(DataNode value, Point origin) {
  const std::vector<double> numbers = read_numbers(value);
  return numbers.size() == 1 ? perspective(numbers[0]).about(origin) : read_matrix(value);
}

}  // namespace smalti::formats::wrench
