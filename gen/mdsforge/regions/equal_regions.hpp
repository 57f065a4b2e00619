#pragma once

#include "mdsforge/regions/find_regions.hpp"

namespace mdsforge {

/// Regions that compute the same matrices with as many gates, so that one datapath serves them all.
struct EqualRegions {
  std::vector<int> indices;  ///< Their places in DesignRegions::regions.
  /// Each with its inputs and outputs in the order that makes the matrices equal. The first has the strictest
  /// timing of any.
  std::vector<Region> regions;
};

/// Groups the regions that have no obstacle.
std::vector<EqualRegions> equal_regions(const DesignRegions& whole);

}  // namespace mdsforge
