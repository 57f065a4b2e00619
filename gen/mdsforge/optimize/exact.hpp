#pragma once

#include "mdsforge/optimize/optimize.hpp"

namespace mdsforge {

struct ExactResult {
  Optimized best;
  int lower_bound = 0;  ///< No network that meets the request has fewer gates.

  [[nodiscard]] bool proved() const { return lower_bound == best.xors; }
};

/// Optimises, then asks CaDiCaL for each smaller count in turn until the bounds meet or the budget ends.
/// The minimum respects the depth bound or in-place form of `params`. Uses one process.
ExactResult exact_minimum(const BitMatrix& matrix, const OptimizeParams& params = {});

}  // namespace mdsforge
