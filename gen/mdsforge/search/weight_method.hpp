#pragma once

#include "mdsforge/search/search_spec.hpp"

namespace mdsforge {

struct WeightMethodResult {
  ThetaCirculant member;
  Row inverse;  ///< h^-1 in the ring.
  int draws;    ///< How many rows were drawn.
};

/// The paper's two algorithms: draw up to `max_draws` rows of full weight, and return the first unit whose
/// inverse has full weight too and, at order 4, whose 2 x 2 minors are nonzero.
/// Throws InputError unless the order is 3 or 4, lambda is 1 and theta is the identity.
std::optional<WeightMethodResult> search_by_weight(const SearchSpec& spec, std::uint64_t seed,
                                                   int max_draws = 1000);

/// The criterion of those algorithms; it is equivalent to MDS.
bool meets_weight_criterion(const ThetaCirculant& member);

}  // namespace mdsforge
