#pragma once

#include "mdsforge/optimize/primes/draft.hpp"

namespace mdsforge::primes {

/// A program that sums each row on its own. Each entry is either a product or a few doublings.
Draft by_rows(const AnyMatrix& matrix, int price_of_product, Meter& meter);

/// The cheapest program that the structure of the matrix gives, down to blocks that are summed by rows. Once
/// the meter is spent, it takes the first structure that it sees in each block.
Draft by_factors(const AnyMatrix& matrix, int price_of_product, Meter& meter);

}  // namespace mdsforge::primes
