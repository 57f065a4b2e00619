#include <numeric>
#include "mdsforge/optimize/exact.hpp"
#include "mdsforge/optimize/tournament.hpp"
#include "mdsforge/plan/make_design.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/instruction_sets.hpp"

namespace mdsforge {
namespace {

OptimizeParams with_effort(double work) { return {Budget::effort(work)}; }

TEST_CASE("AES takes at most 89 gates, and no more when shuffled", "[slow]") {
  Random random(5);
  std::vector<int> rows(32);
  std::iota(rows.begin(), rows.end(), 0);
  std::vector<int> columns = rows;
  random.shuffle(rows);
  random.shuffle(columns);
  const BitMatrix aes = to_bits(named("aes"));
  OptimizeParams params = with_effort(2e7);
  CHECK(optimize(aes, params).xors <= 89);
  CHECK(optimize(aes.submatrix(rows, columns), params).xors <= 89);
  params.max_depth = 3;
  CHECK(optimize(aes, params).xors <= 99);
}

TEST_CASE("any shape of matrix is computed, within any depth that can be met") {
  Random random(6);
  for (int trial = 0; trial < 60; ++trial) {
    const int rows = 1 + random.below(14);
    BitMatrix matrix = random_bits(rows, 1 + random.below(14), random, trial % 2 == 0 ? 0.5 : 0.15);
    matrix[0] = trial % 3 == 0 ? BitVector(matrix.columns()) : matrix[rows - 1];
    OptimizeParams params = with_effort(5e3);
    for (int j = 0; j < matrix.columns() && trial % 4 == 0; ++j) params.arrival.push_back(random.below(4));
    if (trial % 5 < 3) params.max_depth = least_depth(matrix, params.arrival) + trial % 2;
    const Optimized found = optimize(matrix, params);
    CHECK(found.network.computes(matrix));
    CHECK(found.xors <= matrix.direct_xors());
    CHECK(found.network.depth(params.arrival) <= params.max_depth.value_or(found.depth));
  }
}

TEST_CASE("counted work repeats on any number of threads", "[threads]") {
  OptimizeParams params = with_effort(3e5);
  params.in_place = GENERATE(false, true);
  const std::string alone = optimize(to_bits(named("joltik")), params).network.encode();
  params.workers.threads = 3;
  CHECK(optimize(to_bits(named("joltik")), params).network.encode() == alone);
  params.seed = 2;
  CHECK(optimize(to_bits(named("joltik")), params).network.encode() != alone);
}

TEST_CASE("counted work repeats in every instruction set") {
  const auto optimised = [] { return optimize(to_bits(named("aes")), with_effort(1e5)).network.encode(); };
  const std::string widest = optimised();
  for_each_instruction_set([&] { CHECK(optimised() == widest); });
}

TEST_CASE("a matrix too large to anneal still gains from its budget", "[slow]") {
  Random random(15);
  const BitMatrix matrix = random_bits(512, 512, random);
  const int brief = optimize(matrix, with_effort(1e6)).xors;
  const int longer = optimize(matrix, with_effort(1e8)).xors;
  CHECK(longer < 0.86 * brief);
  CHECK(longer < 38500);
}

TEST_CASE("a wrong network in the tournament is an internal error") {
  const BitMatrix matrix = to_bits(named("led"));
  OptimizeParams params = with_effort(1e3);
  params.start = direct_network(matrix.transposed());
  CHECK_THROWS_WITH(run_tournament(matrix, {}, *params.start, params), Contains("fails its exact check"));
}

TEST_CASE("a depth that cannot be met is refused with the least that can") {
  OptimizeParams params;
  params.max_depth = 2;
  CHECK_THROWS_WITH(optimize(to_bits(named("aes")), params), Contains("is 3"));
}

TEST_CASE("the front starts at the least depth and falls") {
  const auto front = optimize_pareto(to_bits(named("joltik")), with_effort(1e6));
  REQUIRE(front.size() > 1);
  CHECK(front[0].depth == 3);
  for (std::size_t k = 1; k < front.size(); ++k)
    CHECK((front[k].depth > front[k - 1].depth && front[k].xors < front[k - 1].xors));
}

TEST_CASE("a given circuit is improved and never made worse, and a wrong one is refused") {
  const BitMatrix matrix = to_bits(named("small-aes"));
  const Optimized good = optimize(matrix, with_effort(3e5));
  OptimizeParams params = with_effort(1);
  params.start = good.network;
  CHECK(optimize(matrix, params).xors <= good.xors);
  params.start = direct_network(matrix);
  CHECK(optimize(matrix, params).xors < matrix.direct_xors());
  CHECK_THROWS_WITH(optimize(matrix.transposed(), params), Contains("does not compute"));
}

TEST_CASE("a search that is stopped still gives a right circuit") {
  const std::atomic<bool> stop = true;
  OptimizeParams params{Budget::seconds(1e6)};
  params.budget.stop = &stop;
  CHECK(optimize(to_bits(named("khazad")), params).network.computes(to_bits(named("khazad"))));
}

}  // namespace
}  // namespace mdsforge
