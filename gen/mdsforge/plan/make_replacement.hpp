#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/plan/datapaths.hpp"

namespace mdsforge {

/// Gives each mode its way, and finds the constants and inverters. The datapath is left empty.
AffineLogic logic_without_datapath(const std::vector<AffineMap>& maps);

/// The matrix that the datapath must compute in each of its ways, on the data and the constants.
std::vector<BitMatrix> matrices_of(const AffineLogic& logic, const std::vector<AffineMap>& maps);

/// Optimises a datapath that computes matrix k in way k. The optimiser's start, if any, is a network of the
/// first matrix. With a `focus_depth`, which is as in DesignParams, shallower datapaths come before the main
/// result. Throws InputError for a depth bound that cannot be met.
std::vector<PlannedDatapath> plan_datapaths(const std::vector<BitMatrix>& ways, OptimizeParams optimizer,
                                            std::optional<int> focus_depth = std::nullopt);

/// A datapath that first steers its inputs, and then sums them by one network for all ways. There is none
/// unless the ways have many columns in common, as those of a CRC over a varying number of bytes do. The
/// optimiser's bound applies to that network alone, as levels beyond its least.
std::optional<PlannedDatapath> steered_datapath(const std::vector<BitMatrix>& ways,
                                                const OptimizeParams& optimizer);

std::vector<XorNetwork> networks_of(const std::vector<PlannedDatapath>& datapaths);

/// Optimises a datapath of plan_datapaths() further. With `keep_depth`, the result has no more levels of XOR
/// cells.
PlannedDatapath improved_datapath(const std::vector<BitMatrix>& ways, const PlannedDatapath& datapath,
                                  OptimizeParams optimizer, bool keep_depth);

}  // namespace mdsforge
