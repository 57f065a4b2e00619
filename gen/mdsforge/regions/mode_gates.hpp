#pragma once

#include "mdsforge/regions/reachability.hpp"
#include "mdsforge/regions/region.hpp"

namespace mdsforge {

/// The sums of a module.
RegionGates sum_gates(const ModuleLogic& module, const Reachability& reach);

/// The sums that could be rebuilt, with the gates by which control signals switch them or choose among them.
RegionGates sum_and_mode_gates(const ModuleLogic& module, const Reachability& reach);

/// The fewest nodes found that decide all of `controls`, such as the two bits from which three are decoded.
/// `between` receives the gates from those nodes to the controls, in topological order.
std::vector<int> deciding_nodes(const Logic& logic, const std::vector<int>& controls,
                                std::vector<int>& between);

}  // namespace mdsforge
