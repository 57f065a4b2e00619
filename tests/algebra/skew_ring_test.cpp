#include "mdsforge/algebra/skew_ring.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("a ring element is a unit exactly when some product with it is 1") {
  const auto [text, order] = GENERATE(std::pair{"0x7", 2}, std::pair{"0x7", 3}, std::pair{"3^2:x^2+1", 2});
  const Field field = gf(text);
  for (const SkewRing& ring : all_rings(field, order)) {
    for_each_row(field, ring.order(), [&](const Row& h) {
      std::optional<Row> expected;
      for_each_row(field, ring.order(), [&](const Row& other) {
        if (ring.multiply(h, other) == ring.monomial(1, 0)) expected = other;
      });
      CHECK(ring.inverse(h) == expected);
    });
  }
}

TEST_CASE("a ring refuses parameters that break the family's conditions") {
  CHECK_THROWS_WITH(SkewRing(gf("0x13"), 3, 1, 1), Contains("theta"));
  CHECK_THROWS_WITH(SkewRing(gf("0x13"), 4, 2, 1), Contains("lambda"));
  CHECK_THROWS_WITH(SkewRing(gf("0x13"), 4, 0, 0), Contains("lambda"));
  CHECK_THROWS_AS(member(gf("0x13"), {1, 2, 3}, 2, 8), InputError);
}

}  // namespace
}  // namespace mdsforge
