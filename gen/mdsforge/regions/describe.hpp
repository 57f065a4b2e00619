#pragma once

#include "mdsforge/regions/find_regions.hpp"

namespace mdsforge {

/// Says where each region is and what it computes. The prices are left for the caller. `real_name` turns the
/// name of a file in the netlist into the user's.
std::vector<RegionReport> describe_regions(const DesignRegions& whole,
                                           const std::function<std::string(const std::string&)>& real_name);

}  // namespace mdsforge
