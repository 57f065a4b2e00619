#pragma once

#include "mdsforge/prove/netlist.hpp"

namespace mdsforge {

/// The type of a cell that mdsforge adds to a design. Its output Y is unknown, for the reason in its
/// parameter CAUSE. If the cell has an input A and that is constant, Y is A instead.
inline constexpr std::string_view kUnknownCell = "$__unknown";

/// Names that are to be ports, if the module has such nets and they are not ports already. Whatever reads the
/// value on such an input, under any name, then reads the input. All logic that no port depends on is left
/// out.
struct InnerNets {
  std::vector<std::string> inputs{};
  std::vector<std::string> outputs{};
};

/// Reads the module `top` of RTLIL that has been flattened and mapped to single-bit cells. Throws
/// CheckFailure when an output depends on a loop, on a net with two drivers, or on a cell such as a latch.
Netlist netlist_of(std::string_view design, const std::string& top, const InnerNets& inner = {});

/// Reads only the name and the ports of the module `top`, which may hold any cells and processes.
ModuleInterface interface_of(std::string_view design, const std::string& top);

}  // namespace mdsforge
