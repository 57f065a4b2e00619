#pragma once

#include <functional>

#include "mdsforge/base/random.hpp"
#include "mdsforge/run/budget.hpp"
#include "mdsforge/software/masked_sums.hpp"

namespace mdsforge {

/// Anneals until the meter is spent, and gives the cheapest form of the same map that it passed. That
/// choice counts a `surcharge` too, which is too slow to steer the walk.
MaskedSums anneal_sums(const MaskedSums& start, const std::function<double(const MaskedSums&)>& surcharge,
                       Random& random, Meter& meter);

}  // namespace mdsforge
