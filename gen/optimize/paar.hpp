#pragma once

#include "mdsforge/base/budget.hpp"
#include "mdsforge/base/random.hpp"
#include "mdsforge/optimize/timing.hpp"

namespace mdsforge {

/// Paar's greedy sharing of the most frequent pair, with random ties, within deadlines that can be met.
/// It always finishes; the work is charged to `meter`.
XorNetwork paar(const BitMatrix& matrix, const Timing& timing, Random& random, Meter& meter);

}  // namespace mdsforge
