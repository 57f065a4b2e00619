#pragma once

#include "mdsforge/optimize/factorisation.hpp"
#include "mdsforge/optimize/symmetry.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge::in_place {

/// The beam keeps the weight of a line in a byte.
inline constexpr int kMostWiresOfBeam = 255;

struct BeamParams {
  /// The beam is as wide as its budget allows, if it needs so many layers.
  int expected_layers = 1;
  /// The cost of a line is the logarithm of its weight at 0, and the square root at 1.
  double steepness = 0.5;
  /// What an addition costs, in units of the cost of a line of weight 2. The higher, the fewer steps and the
  /// more layers.
  double price_of_step = 0;
  std::vector<Permutation> group{};  ///< Symmetries of the core, which its first layers keep.
};

/// Adds layers to the invertible core until it is a permutation, and returns true. If the search stalls or is
/// stopped, it leaves the lightest core that it reached, and returns false. Once the meter is spent, it goes
/// on with one state.
bool reduce_by_layers(Factorisation& parts, const BeamParams& params, Random& random, Meter& meter);

}  // namespace mdsforge::in_place
