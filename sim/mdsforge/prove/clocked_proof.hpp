#pragma once

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/prove/netlist.hpp"

namespace mdsforge {

/// Proves a module with a handshake right, clock for clock: from any power-up state and one clock of
/// reset, for all data and every sequence of valid, ready, inverse_i and reset, however long.
/// Gives the number of control states visited; otherwise throws CheckFailure.
std::size_t prove_clocked(const Netlist& netlist, const DesignSpec& spec, const Stream& stream,
                          const ToolLimits& limits);

}  // namespace mdsforge
