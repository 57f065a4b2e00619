#pragma once

#include "mdsforge/base/random.hpp"
#include "mdsforge/optimize/primes/draft.hpp"

namespace mdsforge::primes {

/// Anneals a program until `meter` is spent, so that it shares more sums, and gives the cheapest one seen.
PrimeProgram share_sums(const PrimeProgram& start, int price_of_product, Random& random, Meter& meter);

}  // namespace mdsforge::primes
