#include "bench/shuffle.hpp"
#include "mdsforge/optimize/folding.hpp"
#include "mdsforge/optimize/in_place/layer_beam.hpp"
#include "mdsforge/optimize/in_place/program_front.hpp"
#include "mdsforge/optimize/in_place/program_seeds.hpp"
#include "mdsforge/optimize/in_place/step_walk.hpp"
#include "mdsforge/optimize/in_place/triangulation.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/instruction_sets.hpp"

namespace mdsforge {
namespace {

OptimizeParams in_place_with(double work, std::optional<int> max_layers = {}) {
  OptimizeParams params{Budget::effort(work)};
  params.in_place = true;
  params.max_layers = max_layers;
  return params;
}

InPlaceProgram random_steps(int wires, int count, Random& random) {
  InPlaceProgram program{{}, random_order(wires, random)};
  for (int k = 0; k < count; ++k) {
    const int target = random.below(wires);
    program.steps.push_back({target, (target + 1 + random.below(wires - 1)) % wires});
  }
  return program;
}

TEST_CASE("an in-place program computes the matrix, and backwards the inverse") {
  Random random(7);
  const OptimizeParams params = in_place_with(GENERATE(1, 2e4));
  for (int size = 1; size < 20; ++size) {
    const BitMatrix matrix = random_invertible(size, random);
    const InPlaceProgram program = optimize(matrix, params).program.value();
    CHECK(program.network().computes(matrix));
    CHECK(program.inverse().network().matrix() == matrix.inverse());
  }
  CHECK_THROWS_WITH(optimize(BitMatrix(3, 3), params), Contains("invertible"));
}

TEST_CASE("the walk keeps the matrix of any program, and any bound that it claims") {
  Random random(8);
  int squeezed = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const int wires = trial % 10 == 0 ? 70 : 2 + random.below(9);
    const InPlaceProgram start = random_steps(wires, random.below(6 * wires), random);
    const BitMatrix matrix = start.network().matrix();
    Meter free(Budget::effort(2e3));
    const InPlaceProgram shorter = in_place::anneal_steps(start, random, free);
    CHECK((shorter.network().computes(matrix) && shorter.steps.size() <= start.steps.size()));
    Meter bounded(Budget::effort(2e3));
    if (const auto found = in_place::anneal_within(start, start.layers() - 1, random, bounded)) {
      CHECK((found->network().computes(matrix) && found->layers() < start.layers()));
      ++squeezed;
    }
    Meter beam(Budget::effort(1e3));
    if (!start.steps.empty())
      CHECK(in_place::with_range_remade(start, trial % 2 == 0, random, beam).network().computes(matrix));
  }
  CHECK(squeezed >= 30);
}

TEST_CASE("every kind of seed is a program of its matrix") {
  Random random(9);
  for (const BitMatrix& matrix : {shuffled(to_bits(named("small-aes")), random), to_bits(named("khazad")),
                                  random_invertible(40, random), random_invertible(67, random)}) {
    const in_place::ProgramSeeds seeds(matrix);
    for (int recipe = 0; recipe < 8; ++recipe) {
      Meter meter(Budget::effort(2e3));
      CHECK(seeds.make(Random(recipe), recipe % 2 == 0, 10, random, meter).network().computes(matrix));
    }
  }
}

TEST_CASE("folding a shuffled block circulant leaves a lighter core") {
  Random random(10);
  const BitMatrix matrix = shuffled(to_bits(named("khazad")), random);
  const auto group = random_subgroup(find_symmetry(matrix).generators, 8, random);
  const Factorisation parts = folded(matrix, group, random);
  CHECK(parts.around(direct_network(parts.core)).computes(matrix));
  CHECK(parts.core.count_ones() < 0.7 * matrix.count_ones());
}

TEST_CASE("a dense matrix takes under two layers for each wire, with or without the beam", "[slow]") {
  Random random(11);
  const int wires = GENERATE(60, in_place::kMostWiresOfBeam + 5);
  const BitMatrix matrix = random_invertible(wires, random);
  Factorisation parts{matrix};
  in_place::eliminate_in_layers(parts);
  CHECK((parts.program().network().computes(matrix) && parts.program().layers() < 2 * wires));
  CHECK(optimize(matrix, in_place_with(1e6, 2 * wires)).program->layers() <= 2 * wires);
}

TEST_CASE("a bound on the layers is met, refused or reported as unmet") {
  const BitMatrix matrix = to_bits(named("joltik"));
  const Optimized found = optimize(matrix, in_place_with(5e5, 9));
  CHECK((found.program->layers() <= 9 && found.xors <= 52));
  CHECK_THROWS_WITH(optimize(matrix, in_place_with(1e4, 2)), Contains("needs at least 3"));
  CHECK_THROWS_AS(optimize(matrix, in_place_with(1e4, 3)), BoundUnmet);
  CHECK(optimize(BitMatrix::identity(5), in_place_with(1e4, 0)).xors == 0);
  OptimizeParams params = in_place_with(1, 9);
  params.start = found.network;
  CHECK(optimize(matrix, params).xors <= found.xors);
  params.in_place = false;
  CHECK_THROWS_WITH(optimize(matrix, params), Contains("needs `in_place`"));
}

TEST_CASE("the front of programs falls, and independent blocks share their layers") {
  const BitMatrix block = to_bits(named("joltik"));
  BitMatrix matrix(33, 33);
  for (int i = 0; i < 32; ++i) {
    for (const int j : ones(block[i % 16])) matrix[i].set(i / 16 * 16 + j);
  }
  matrix[32].set(32);
  const auto front = optimize_pareto(matrix, in_place_with(1e6));
  REQUIRE(front.size() > 1);
  CHECK(front[0].program->layers() <= 9);
  for (std::size_t k = 1; k < front.size(); ++k)
    CHECK((front[k].program->layers() > front[k - 1].program->layers() && front[k].xors < front[k - 1].xors));
  CHECK(optimize_pareto(matrix, in_place_with(1e6, 10)).back().program->layers() <= 10);
}

TEST_CASE("the front of programs repeats on any threads and in every instruction set") {
  OptimizeParams params = in_place_with(2e5);
  const auto front = [&] {
    std::string text;
    for (const Optimized& point : optimize_pareto(to_bits(named("small-aes")), params))
      text += point.network.encode();
    return text;
  };
  const std::string alone = front();
  params.workers.threads = 3;
  for_each_instruction_set([&] { CHECK(front() == alone); });
}

TEST_CASE("AES, shuffled, takes fewer steps in 10 layers than the 105 that are published", "[slow]") {
  Random random(12);
  OptimizeParams params = in_place_with(4e7, 10);
  params.workers.threads = 2;
  CHECK(optimize(shuffled(to_bits(named("aes")), random), params).xors < 105);
}

}  // namespace
}  // namespace mdsforge
