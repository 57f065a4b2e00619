#pragma once

#include "mdsforge/optimize/optimize.hpp"

namespace mdsforge {

/// Races many seeds of every kind on one connected matrix by successive halving: short annealing runs for
/// all, longer ones for the survivors. The result is never dearer than `baseline`, which must meet `timing`.
XorNetwork run_tournament(const BitMatrix& matrix, const Timing& timing, const XorNetwork& baseline,
                          const OptimizeParams& params);

}  // namespace mdsforge
