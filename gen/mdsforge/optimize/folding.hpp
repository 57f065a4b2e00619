#pragma once

#include "mdsforge/optimize/factorisation.hpp"
#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge {

struct FoldingParams {
  /// Other symmetries of the matrix, which the core should keep if it can.
  std::vector<Permutation> kept{};
  /// A fold has many choices. So many changes to them are tried, and one is kept unless it adds ones to the
  /// core.
  int tries = 0;
};

/// Halves a matrix once for each doubling in a chain of subgroups of `group`, which consists of its
/// symmetries.
Factorisation folded(const BitMatrix& matrix, const std::vector<Permutation>& group, Random& random,
                     const FoldingParams& params = {});

}  // namespace mdsforge
