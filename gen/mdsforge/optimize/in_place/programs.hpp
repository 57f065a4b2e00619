#pragma once

#include "mdsforge/optimize/optimize.hpp"

namespace mdsforge::in_place {

/// Returns the networks of in-place programs within `params.max_layers`, each deeper and shorter than the one
/// before. Only with `whole_front` is any effort spent on others than the last. Throws BoundUnmet if it finds
/// none.
std::vector<XorNetwork> find_programs(const BitMatrix& matrix, const OptimizeParams& params,
                                      bool whole_front);

}  // namespace mdsforge::in_place
