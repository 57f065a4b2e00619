#pragma once

#include "mdsforge/prove/cut_circuit.hpp"
#include "mdsforge/user/vhdl/bench.hpp"

namespace mdsforge::vhdl {

/// The architecture that the library's top entity gets by default, which is the last one analysed.
const Unit& bound_architecture(const Library& library);

/// Returns `text`, the file of that architecture, with a new one that takes its name and holds the gates of
/// `circuit`. That has no registers, and the ports of the netlist `top`. For generics other than the given
/// ones, or always if it is `disabled`, the new architecture instantiates the old. Throws InputError, with
/// the reason, if that cannot be done.
std::string with_new_architecture(const Library& library, std::string text, const ghdl::Module& top,
                                  const std::vector<ModuleInterface::Parameter>& generics,
                                  const CutCircuit& circuit, bool disabled);

}  // namespace mdsforge::vhdl
