#include "mdsforge/optimize/exact.hpp"

#include <map>
#include <set>

#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

// The least depth of each signal, by its vector.
using Depths = std::map<unsigned long, int>;

// Whether `gates` more sums can reach all the rows within the depth, by trying every pair.
bool reachable(const Depths& signals, const BitMatrix& matrix, int gates, int depth) {
  const auto missing = std::count_if(matrix.begin(), matrix.end(),
                                     [&](const BitVector& row) { return !signals.contains(row.to_ulong()); });
  if (missing == 0 || missing > gates) return missing == 0;
  Depths sums;
  for (const auto& [a, of_a] : signals) {
    for (const auto& [b, of_b] : signals) {
      const int level = std::max(of_a, of_b) + 1;
      if (a < b && level <= depth && !signals.contains(a ^ b))
        sums[a ^ b] = std::min(sums.emplace(a ^ b, level).first->second, level);
    }
  }
  return std::any_of(sums.begin(), sums.end(), [&](const auto& sum) {
    Depths more = signals;
    more.insert(sum);
    return reachable(more, matrix, gates - 1, depth);
  });
}

int fewest_gates(const BitMatrix& matrix, int depth) {
  int gates = 0;
  while (!reachable({{1, 0}, {2, 0}, {4, 0}, {8, 0}}, matrix, gates, depth)) ++gates;
  return gates;
}

// Breadth first over the sets of rows that steps a ^= b reach from the identity.
int fewest_steps(const BitMatrix& matrix) {
  using Rows = std::set<unsigned long>;
  Rows wanted;
  for (const BitVector& row : matrix) wanted.insert(row.to_ulong());
  std::set<Rows> reached{{1, 2, 4, 8}};
  int steps = 0;
  for (; !reached.contains(wanted); ++steps) {
    for (const Rows& rows : std::set(reached)) {
      for (const auto target : rows) {
        for (const auto source : rows) {
          Rows next = rows;
          next.erase(target);
          next.insert(target ^ source);
          if (target != source) reached.insert(next);
        }
      }
    }
  }
  return steps;
}

ExactResult proved_minimum(const BitMatrix& matrix, const OptimizeParams& params) {
  ExactResult exact = exact_minimum(matrix, params);
  CHECK((exact.proved() && exact.best.network.computes(matrix)));
  return exact;
}

TEST_CASE("the exact minimum of every multiplier of GF(16) is that of exhaustive search, at any depth") {
  int dearer_when_shallow = 0;
  for (Element c = 1; c < 16; ++c) {
    const BitMatrix matrix = multiplier_bits(gf("0x13"), c);
    OptimizeParams params{Budget::effort(1e6)};
    const int free = proved_minimum(matrix, params).best.xors;
    CHECK(free == fewest_gates(matrix, 16));
    params.max_depth = least_depth(matrix);
    const Optimized shallow = proved_minimum(matrix, params).best;
    CHECK((shallow.xors == fewest_gates(matrix, *params.max_depth) && shallow.depth <= *params.max_depth));
    dearer_when_shallow += shallow.xors > free ? 1 : 0;
  }
  CHECK(dearer_when_shallow > 0);
  const ExactResult large = exact_minimum(to_bits(named("small-aes")), {Budget::effort(1e4)});
  CHECK(large.lower_bound < large.best.xors);
}

TEST_CASE("the exact minimum in place is that of a breadth-first search") {
  OptimizeParams params{Budget::effort(1e6)};
  params.in_place = true;
  for (Element c = 1; c < 16; ++c) {
    const BitMatrix matrix = multiplier_bits(gf("0x13"), c);
    const InPlaceProgram program = proved_minimum(matrix, params).best.program.value();
    CHECK((std::ssize(program.steps) == fewest_steps(matrix) && program.network().computes(matrix)));
  }
}

}  // namespace
}  // namespace mdsforge
