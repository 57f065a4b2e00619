#pragma once

#include "mdsforge/regions/find_regions.hpp"

namespace mdsforge {

using RealPlace = std::function<DesignLogic::Place(const DesignLogic::Place&)>;

/// Says where each region is and what it computes. The prices are left for the caller. `real_place` turns a
/// place in the netlist into one in the user's files, with line 0 if there is none.
std::vector<RegionReport> describe_regions(const DesignRegions& whole, const RealPlace& real_place);

}  // namespace mdsforge
