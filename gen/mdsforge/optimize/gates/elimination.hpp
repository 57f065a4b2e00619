#pragma once

#include "mdsforge/base/random.hpp"
#include "mdsforge/optimize/factorisation.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge::gates {

/// Greedy elimination looks at every pair of rows in every step, which stops paying past this size.
inline constexpr int kMaxEliminationSize = 256;

/// Adds rows to rows and columns to columns, greedily and with random ties, while a step removes at least
/// `least_gain` ones. This finds word-level structure, such as a butterfly, that sharing pairs cannot.
Factorisation eliminate(const BitMatrix& matrix, int least_gain, Random& random, Meter& meter);

/// Returns the shortest in-place program of as many runs as `meter` allows. A run takes greedy steps that
/// lighten the matrix and its inverse together, and Gaussian pivots where those stall.
InPlaceProgram eliminate_fully(const BitMatrix& matrix, Random& random, Meter& meter);

}  // namespace mdsforge::gates
