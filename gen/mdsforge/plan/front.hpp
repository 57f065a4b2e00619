#pragma once

#include "mdsforge/optimize/optimize.hpp"

namespace mdsforge {

/// The cheapest network found for each number of levels, shallowest first. A look along the whole front gives
/// the main run its start. That run is for the point at `focus_depth`, and without one for the deep end.
std::vector<Optimized> optimize_with_front(const BitMatrix& matrix, OptimizeParams params,
                                           std::optional<int> focus_depth);

}  // namespace mdsforge
