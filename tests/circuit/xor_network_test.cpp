#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/plan/make_design.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("a network survives transposition and encoding, and its checker sees a wrong bit") {
  Random random(4);
  for (int trial = 0; trial < 30; ++trial) {
    const int rows = 1 + random.below(9);
    BitMatrix matrix = random_bits(rows, 1 + random.below(70), random, 0.2);
    const XorNetwork network = direct_network(matrix);
    CHECK(network.xors() == matrix.direct_xors());
    CHECK(network.transposed().computes(matrix.transposed()));
    CHECK(XorNetwork::decode(network.encode()).computes(matrix));
    matrix[rows - 1].flip(matrix.columns() - 1);
    CHECK_FALSE(network.computes(matrix));
  }
}

TEST_CASE("an in-place program in reverse is the inverse") {
  const InPlaceProgram program{{{0, 1}, {2, 0}, {1, 2}, {0, 2}}, {2, 0, 1}};
  CHECK(program.inverse().network().matrix() == program.network().matrix().inverse());
  CHECK(program.transposed().network().matrix() == program.network().matrix().transposed());
  CHECK(InPlaceProgram::from_network(program.network()).value().steps == program.steps);
}

}  // namespace
}  // namespace mdsforge
