#pragma once

#include "mdsforge/design/design_spec.hpp"
#include "mdsforge/prove/netlist.hpp"

namespace mdsforge {

/// Proves the round or the serial module right, clock for clock: from any power-up state and one clock of
/// reset, for all data and every sequence of valid, ready, inverse_i and reset, however long.
/// Gives the number of control states visited; otherwise throws CheckFailure.
std::size_t prove_clocked(const Netlist& netlist, const DesignSpec& spec, Architecture architecture,
                          const ToolLimits& limits);

}  // namespace mdsforge
