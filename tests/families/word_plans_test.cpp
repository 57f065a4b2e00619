#include "mdsforge/families/horner_plan.hpp"
#include "mdsforge/families/untwisting.hpp"
#include "mdsforge/plan/twisted_plans.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("every member has a plan by one column, and plans whose register only rotates") {
  const auto [polynomial, order] =
      GENERATE(table<const char*, int>({{"0x13", 4}, {"0xb", 3}, {"0xb", 6}, {"0x11b", 8}}));
  const Field field = gf(polynomial);
  const int n = field.degree();
  Random random(order);
  std::vector<SkewRing> rings = all_rings(field, order);
  std::erase_if(rings, [](const SkewRing& ring) { return ring.theta() == 0 && ring.lambda() > 2; });
  for (const SkewRing& ring : rings) {
    const ThetaCirculant drawn(ring, random_row(field, order, random, 1),
                               random.pick(invertible_shifts(ring)));
    const Layer layer = Layer::built_by(in_common_basis(drawn.matrix(), random_invertible(n, random)));
    INFO("theta " << ring.theta() << ", lambda " << ring.lambda() << ", g " << drawn.g());
    CHECK(plan_horner(layer).value().matrix() == layer.bits);
    const SerialPlan plan = plan_serial(layer);
    if (plan.twists.empty()) continue;
    const SerialPlan folded =
        in_bases(with_theta_folded(plan).value(), random_invertible(n, random), random_invertible(n, random));
    for (const SerialPlan& other : {with_rows_in_turn(plan), folded}) {
      CHECK(other.matrix(n) == layer.bits);
      if (ring.lambda() == 1) CHECK(other.updates.at(0).direct_xors() == 0);
    }
  }
}

TEST_CASE("a Hadamard matrix has a plan by one column, and a Cauchy matrix none") {
  const Layer khazad = Layer::over_field(named("khazad"));
  CHECK(plan_horner(khazad).value().matrix() == khazad.bits);
  CHECK_FALSE(plan_horner(Layer::over_field(Shape{Family::cauchy, {0, 1, 2, 7, 9, 12}}.matrix(gf("0x25")))));
}

TEST_CASE("theta is paid at the ports of a serial module, and by rows in turn in a row module") {
  const Layer layer = Layer::over_field(member(gf("0x13"), {1, 3, 1, 8}, 1, 6, 2).matrix());
  const SerialPlan serial = with_cheapest_twists(plan_serial(layer), true, {});
  const SerialPlan row = with_cheapest_twists(plan_serial(layer), false, {});
  CHECK((serial.folding && serial.matrix(4) == layer.bits));
  CHECK((!row.folding && row.row.rows() == 8 && row.matrix(4) == layer.bits));
}

}  // namespace
}  // namespace mdsforge
