// A seed is an exact network that is quick to make, and from which annealing starts. The kinds differ in the
// structure that they can find: shared pairs, shared pairs of the transpose, whole rows that nearly cancel, a
// symmetry, or two halves that a symmetry exchanges.
#include "mdsforge/optimize/gates/seeds.hpp"

#include <map>

#include "mdsforge/optimize/folding.hpp"
#include "mdsforge/optimize/gates/elimination.hpp"
#include "mdsforge/optimize/gates/paar.hpp"

namespace mdsforge::gates {
namespace {

// Elimination stops when no step removes enough ones. The best threshold differs by matrix, so it is drawn
// from this many values, starting at 2.
constexpr int kGainsTried = 5;

XorNetwork one_seed(const BitMatrix& matrix, const Timing& timing, SeedKind kind, Random& random,
                    Meter& meter) {
  switch (kind) {
    case SeedKind::paar:
      return paar(matrix, timing, random, meter);
    case SeedKind::paar_transposed:
      return paar(matrix.transposed(), {}, random, meter).transposed();
    case SeedKind::elimination: {
      const Factorisation parts = eliminate(matrix, 2 + random.below(kGainsTried), random, meter);
      return parts.around(paar(parts.core, {}, random, meter));
    }
    case SeedKind::in_place:
      break;
  }
  return eliminate_fully(matrix, random, meter).network();
}

template <class Draw>
XorNetwork lightest_of(Meter& meter, Draw draw) {
  XorNetwork best = draw();
  // Another seed starts only if it is likely to end within the budget.
  for (const double first = meter.progress(); meter.progress() + first < 1;) {
    XorNetwork other = draw();
    if (other.xors() < best.xors()) best = std::move(other);
  }
  return best;
}

}  // namespace

XorNetwork make_seed(const BitMatrix& matrix, const Timing& timing, SeedKind kind, Random& random,
                     Meter& meter) {
  return lightest_of(meter, [&] { return one_seed(matrix, timing, kind, random, meter); });
}

std::optional<XorNetwork> folded_seed(const BitMatrix& matrix, const std::vector<Permutation>& generators,
                                      Random& random, Meter& meter) {
  std::vector<Permutation> pair = random_subgroup(generators, 2, random);
  if (pair.empty()) return std::nullopt;
  return lightest_of(meter, [&] {
    const Factorisation parts = folded(matrix, pair, random);
    if (auto next = random_subgroup(generators, 2, random); !next.empty()) pair = std::move(next);
    const SeedKind kind = random.chance(0.5) ? SeedKind::elimination : SeedKind::paar;
    return parts.around(one_seed(parts.core, {}, kind, random, meter));
  });
}

XorNetwork symmetric_seed(const BitMatrix& matrix, const Timing& timing,
                          const std::vector<Permutation>& group, Random& random, Meter& meter) {
  struct Source {
    int representative;
    int element;
  };
  std::map<BitVector, Source> sources;
  std::vector<int> representatives;
  Timing reduced{timing.arrival, {}};
  for (int i = 0; i < matrix.rows(); ++i) {
    if (const auto known = sources.find(matrix[i]); known != sources.end()) {
      if (!timing.bounded()) continue;
      int& due = reduced.deadline[known->second.representative];
      due = std::min(due, timing.deadline[i]);
      continue;
    }
    for (int e = 0; e < std::ssize(group); ++e)
      sources.emplace(permuted(matrix[i], group[e]), Source{static_cast<int>(representatives.size()), e});
    representatives.push_back(i);
    if (timing.bounded()) reduced.deadline.push_back(timing.deadline[i]);
  }

  const XorNetwork part = paar(matrix.submatrix(representatives, group[0]), reduced, random, meter);
  XorNetwork network(matrix.columns());
  std::vector<std::vector<int>> results;
  results.reserve(group.size());
  for (const auto& element : group) results.push_back(network.append(part, element));
  for (const auto& row : matrix)
    network.add_output(results[sources.at(row).element][sources.at(row).representative]);
  return network;
}

XorNetwork with_deadlines_met(const XorNetwork& network, const BitMatrix& matrix, const Timing& timing,
                              Random& random, Meter& meter, int cell_inputs) {
  if (timing.met_by(network)) return network;
  const auto level = network.cell_levels(timing.arrival);
  BitMatrix late = matrix;
  for (int i = 0; i < matrix.rows(); ++i) {
    const int s = network.outputs()[i];
    if (s == XorNetwork::kZero || level[s] <= timing.deadline[i]) late[i].reset();
  }
  XorNetwork both(matrix.columns());
  const Permutation inputs = identity_permutation(matrix.columns());
  const auto old_outputs = both.append(network, inputs);
  const auto new_outputs = both.append(paar(late, timing, random, meter, cell_inputs), inputs);
  for (int i = 0; i < matrix.rows(); ++i) {
    both.add_output(matrix[i].none() ? XorNetwork::kZero : late[i].any() ? new_outputs[i] : old_outputs[i]);
  }
  return both.pruned();
}

}  // namespace mdsforge::gates
