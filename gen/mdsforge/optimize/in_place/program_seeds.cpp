// A seed has an opening, which may be empty, and then the beam reduces what is left. A matrix with symmetries
// may be folded first. On a dense matrix without any, the beam finds no way down unless the matrix is first
// made triangular. Where the beam stalls all the same, elimination finishes its work, so every seed is a
// whole program.
#include "mdsforge/optimize/in_place/program_seeds.hpp"

#include <algorithm>

#include "mdsforge/base/annealing.hpp"
#include "mdsforge/optimize/folding.hpp"
#include "mdsforge/optimize/gates/elimination.hpp"
#include "mdsforge/optimize/in_place/layer_beam.hpp"
#include "mdsforge/optimize/in_place/triangulation.hpp"

namespace mdsforge::in_place {
namespace {

// The chances of greedy elimination in place of the beam, of each opening, and of a beam that keeps
// symmetries.
constexpr double kChanceOfElimination = 0.2;
constexpr double kChanceOfFolding = 0.5;
constexpr double kChanceOfTriangle = 0.5;
constexpr double kChanceOfOrbits = 0.5;
// The beam copes with a random matrix of up to about so many wires.
constexpr int kMostWiresWithoutTriangle = 36;
// Subgroups have at most 2, 4, 8 or 16 elements.
constexpr int kSizesOfSubgroup = 4;

// Matrices differ in the settings that suit them, so each recipe draws its own from these ranges.
constexpr Schedule kSteepness{0.6, 1.6};
constexpr Schedule kSteepnessAfterTriangle{0, 1};
constexpr Schedule kPriceOfStepShallow{0, 0.8};
constexpr Schedule kPriceOfStepShort{0.3, 1.6};

// Each try at a fold takes about so much work for each entry of the matrix. The tries get this share of a
// seed's budget.
constexpr double kWorkOfFoldedEntry = 0.1;
constexpr double kShareOfFolding = 0.6;
constexpr int kMostTriesPerWire = 32;

// A range that is made anew has at least so many layers, since the walk finds what can be gained in fewer.
constexpr int kFewestLayersRemade = 4;
constexpr int kMostLayersRemade = 24;

std::vector<Permutation> any_subgroup(const std::vector<Permutation>& generators, Random& random) {
  return random_subgroup(generators, 2 << random.below(kSizesOfSubgroup), random);
}

BeamParams draw_beam(bool shallow, int layers, Random& recipe) {
  return {layers, kSteepness.at(recipe.fraction()),
          (shallow ? kPriceOfStepShallow : kPriceOfStepShort).at(recipe.fraction())};
}

}  // namespace

ProgramSeeds::ProgramSeeds(const BitMatrix& matrix) : matrix_(matrix) {
  if (matrix.rows() <= kMostWiresOfBeam) generators_ = find_symmetry(matrix).generators;
}

InPlaceProgram ProgramSeeds::make(Random recipe, bool shallow, int layers, Random& random,
                                  Meter& meter) const {
  const int wires = matrix_.rows();
  if (!shallow && recipe.chance(kChanceOfElimination)) return gates::eliminate_fully(matrix_, random, meter);
  BeamParams beam = draw_beam(shallow, layers, recipe);
  Factorisation parts{matrix_};
  if (!generators_.empty() && recipe.chance(kChanceOfFolding)) {
    const auto group = any_subgroup(generators_, recipe);
    const double work = kWorkOfFoldedEntry * wires * wires;
    const double tries = std::min<double>(kShareOfFolding * meter.left().work() / work,
                                          kMostTriesPerWire * wires * recipe.fraction());
    const auto kept = any_subgroup(generators_, recipe);
    Random choices(recipe.next());
    parts = folded(matrix_, group, choices, {kept, static_cast<int>(tries)});
    meter.charge(tries * work);
  } else if (wires > kMostWiresWithoutTriangle && recipe.chance(kChanceOfTriangle)) {
    triangulate(parts);
    beam.steepness = kSteepnessAfterTriangle.at(recipe.fraction());
  }
  if (recipe.chance(kChanceOfOrbits)) beam.group = any_subgroup(find_symmetry(parts.core).generators, recipe);
  if (!reduce_by_layers(parts, beam, random, meter)) eliminate_in_layers(parts);
  return parts.program();
}

InPlaceProgram with_range_remade(const InPlaceProgram& program, bool shallow, Random& random, Meter& meter) {
  const int layers = program.layers();
  const int length =
      std::min(layers, kFewestLayersRemade +
                           random.below(std::clamp(layers - kFewestLayersRemade, 1, kMostLayersRemade)));
  const int first = random.below(layers - length + 1);
  const std::vector<int> layer_of = program.layer_of_steps();
  InPlaceProgram result;
  InPlaceProgram range{{}, identity_permutation(program.wires())};
  for (std::size_t k = 0; k < layer_of.size(); ++k) {
    if (layer_of[k] < first + length)
      (layer_of[k] < first ? result : range).steps.push_back(program.steps[k]);
  }
  Factorisation parts{range.network().matrix()};
  if (!reduce_by_layers(parts, draw_beam(shallow, length, random), random, meter)) return program;
  range = parts.program();
  result.steps.insert(result.steps.end(), range.steps.begin(), range.steps.end());
  for (std::size_t k = 0; k < layer_of.size(); ++k) {
    const auto [target, source] = program.steps[k];
    if (layer_of[k] >= first + length) result.steps.push_back({range.outputs[target], range.outputs[source]});
  }
  result.outputs = composed(program.outputs, range.outputs);
  return result;
}

}  // namespace mdsforge::in_place
