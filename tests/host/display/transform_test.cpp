#include <smalti/transform.hpp>

#include "support/catch.hpp"

using namespace smalti;

TEST_CASE("a quarter turn is clockwise and exact") {
  CHECK(Transform::rotate(90).apply({3, 0}) == Point{0, 3});
  CHECK(Transform::rotate(-450).about({10, 10}).apply({13, 10}) == Point{10, 7});
}

TEST_CASE("the last transform of a product applies first") {
  CHECK((Transform::translate(10, 0) * Transform::scale(2, 2)).apply({1, 1}) == Point{12, 2});
}

TEST_CASE("perspective enlarges what is nearer") {
  CHECK((Transform::perspective(100) * Transform::translate(0, 0, 50)).apply({3, 4}) == Point{6, 8});
}
