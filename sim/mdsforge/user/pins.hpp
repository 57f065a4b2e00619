#pragma once

#include "mdsforge/prove/unrolling.hpp"
#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge {

/// The widths that x and y should have.
struct DataWidths {
  int inputs;
  int outputs;
};

/// Decides the role of each port: data, clock, tied, mode or unused. The roles that `rtl` gives come first,
/// and the rest follow from what the outputs depend on. With `wanted`, the remaining ports of a side are all
/// data if their widths add up to it; otherwise an output that depends on no data is left out. Without
/// `wanted`, every output is data. An input that matters and is not among `rtl.inputs` is a mode. Throws
/// InputError if a port is missing or has two roles, or if there are registers and no clock.
Pins pins_of(const Netlist& netlist, const UserRtl& rtl, std::optional<DataWidths> wanted);

/// Lists the ports for a message, as in "the inputs skip (1), d (32) and the outputs q (32)".
std::string port_list(const ModuleInterface& module);

/// The cone of influence of the data outputs, with the tied inputs held.
Cone cone_of(const Netlist& netlist, const Pins& pins);

/// Unrolls the logic from the data inputs to the data outputs, with the mode inputs together set to `mode`,
/// and adds `offset` to the outputs if it is given. Throws CheckFailure if this netlist lacks one of the
/// ports.
CombLogic through_pins(const Netlist& netlist, const Pins& pins, std::size_t mode = 0,
                       const BitVector& offset = {});

/// If the paths from the data to the outputs pass different numbers of registers, this returns a sentence
/// that says so.
std::optional<std::string> unequal_latencies(const Netlist& netlist, const Pins& pins);

}  // namespace mdsforge
