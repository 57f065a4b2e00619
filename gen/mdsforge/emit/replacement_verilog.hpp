#pragma once

#include "mdsforge/design/replacement.hpp"

namespace mdsforge {

/// One module with the original's name, ports and parameters, that needs no other file. It is Verilog-2005,
/// but for ports that are arrays.
std::string to_verilog(const Replacement& replacement);
/// Its netlist, likewise but without parameters.
std::string to_netlist_verilog(const Replacement& replacement);

/// A sentence for each way in which it serves less than the original did.
std::vector<std::string> conditions_of(const Replacement& replacement);

}  // namespace mdsforge
