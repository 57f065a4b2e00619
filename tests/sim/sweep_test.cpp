#include <set>

#include "tests/support/designs.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/sweeps.hpp"

namespace mdsforge {
namespace {

// Every check of `verify`, then what a user's own flow would do with the folder.
void check_thoroughly(const BuiltDesign& built) {
  const auto checks = verify_design(built.stored, built.files, {});
  INFO(format_table(checks_table(checks), TableFormat::text));
  CHECK(all_passed(checks));
  const ScratchFolder scratch;
  built.write_to(scratch, "with space");
  const auto folder = scratch.path() / "with space";
  // Any warning makes it fail.
  CHECK_NOTHROW(output_of({"verilator", "--lint-only", "-Wall", "-f", "mds.f"}, folder, {}));
  CHECK_NOTHROW(output_of({"verilator", "--lint-only", "-Wall", "-f", "mds.f", "tb/mds_tb.v"}, folder, {}));
  check_silent({"cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-c", "mds.c", "tb/check.c"}, folder);
  CHECK_THAT(output_of({"sh", "tb/run.sh", "icarus"}, folder, {}), Contains("PASS"));
}

HardwareParams random_hardware(Random& random) {
  return {"mds",
          static_cast<Direction>(random.below(3)),
          1 + random.below(2),
          random.below(3),
          static_cast<Reset>(random.below(2)),
          kEveryModule,
          static_cast<WordOrder>(random.below(2)),
          random.chance(0.15) ? 2 : 1};
}

// An invertible member with theta, lambda and g as far from trivial as the field and the order allow.
Matrix twisted_member(const Field& field, int order, Random& random) {
  const auto rings = all_rings(field, order);
  const auto twist = [](const SkewRing& ring) {
    return (ring.theta() != 0 ? 2 : 0) + (ring.lambda() != 1 ? 1 : 0);
  };
  const SkewRing ring = *std::max_element(rings.begin(), rings.end(),
                                          [&](const auto& a, const auto& b) { return twist(a) < twist(b); });
  for (;;) {
    Matrix matrix =
        ThetaCirculant(ring, random_row(field, order, random, 1), invertible_shifts(ring).back()).matrix();
    if (matrix.inverse()) return matrix;
  }
}

// Between them, the samples have each order once.
void sweep_family(int degree, const std::set<int>& sampled_orders) {
  Random random(degree);
  for (int order = 2; order <= 8; ++order) {
    INFO("order " << order);
    const HardwareParams hardware = random_hardware(random);
    const Matrix matrix = twisted_member(Field::of_degree(2, degree), order, random);
    if (is_sampling() && !sampled_orders.contains(order)) continue;
    const BuiltDesign built(Layer::over_field(matrix), hardware);
    if (built.stored.spec.params().direction == Direction::forward)
      CHECK(built.design.serial.rows.outputs().size() == static_cast<std::size_t>(degree));
    check_thoroughly(built);
  }
}

TEST_CASE("the family verifies at orders 2 to 8 on 3-bit words", "[sweep]") { sweep_family(3, {7, 8}); }
TEST_CASE("the family verifies at orders 2 to 8 on 4-bit words", "[sweep]") { sweep_family(4, {4, 6}); }
TEST_CASE("the family verifies at orders 2 to 8 on 5-bit words", "[sweep]") { sweep_family(5, {3, 5}); }
TEST_CASE("the family verifies at orders 2 to 8 on 8-bit words", "[sweep]") { sweep_family(8, {2}); }

TEST_CASE("the other shapes verify in both directions", "[sweep]") {
  Random random(11);
  const Field field = gf("0x13");
  Construction rebased =
      in_common_basis(member(field, {2, 4, 6, 12}, 3, 1, 1).matrix(), basis_matrix(field, {1, 2, 6, 14}));
  rebased.copies = 2;
  const std::vector<Layer> layers{
      Layer::over_field(named("khazad")),
      Layer::over_field(named("led")),
      Layer::over_field(Matrix::diagonal(field, {2, 2, 2, 2}) * named("joltik")),
      Layer::over_field(Shape{Family::cauchy, {0, 1, 2, 7, 9, 12}}.matrix(gf("0x25"))),
      Layer::over_field(Shape{Family::toeplitz, {1, 2, 7, 3, 6}}.matrix(gf("0xb"))),
      Layer::over_field(member(gf("0x1002b"), {1, 2, 0x8001, 7, 1}).matrix()),
      Layer::built_by(rebased),
      {random_invertible(15, random), 3}};
  // The sample has one for each kind of serial module that the family lacks: a recursive matrix, a Hadamard
  // matrix, and one without a shape.
  const std::set<std::size_t> sample{1, 2, 7};
  for (std::size_t k = 0; k < layers.size(); ++k) {
    INFO(layer_listing(layers[k]));
    HardwareParams hardware = random_hardware(random);
    hardware.direction = Direction::both;
    if (!is_sampling() || sample.contains(k)) check_thoroughly({layers[k], hardware});
  }
}

TEST_CASE("degenerate layers verify: one word, only wires, zero rows and unused inputs", "[sweep]") {
  const auto hardware = [](Direction direction, int columns, int pipeline, int shares) {
    return HardwareParams{"mds",        direction,    columns,        pipeline,
                          Reset::async, kEveryModule, WordOrder::msb, shares};
  };
  check_thoroughly({{BitMatrix::from_strings({"1100", "0000", "0100", "1100"}), 2},
                    hardware(Direction::forward, 2, 1, 3)});
  if (is_sampling()) return;
  check_thoroughly({{BitMatrix::identity(1), 1}, hardware(Direction::both, 1, 2, 2)});
  check_thoroughly(
      {{multiplier_bits(gf("0x13"), 7), 4}, hardware(Direction::both, 3, kMaxPipelineCuts / 2, 1)});
  check_thoroughly({{BitMatrix(3, 3), 1}, hardware(Direction::forward, 1, 1, 1)});
}

}  // namespace
}  // namespace mdsforge
