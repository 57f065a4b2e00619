#pragma once

#include "mdsforge/user/ghdl/run.hpp"
#include "mdsforge/user/stimulus.hpp"
#include "mdsforge/user/vhdl/bench.hpp"

namespace mdsforge::ghdl {

/// Simulates the VHDL itself under `bench`, and returns a description of the inputs that were run. `run` has
/// analysed the bench's library, and `top` is the netlist of its top entity. Throws as VhdlDesign::simulate()
/// does.
std::string simulate(Run& run, const vhdl::Bench& bench, const Module& top, const Pins& pins,
                     const Stimulus& stimulus);

/// Does what VhdlDesign::trace() says.
Trace trace(Run& run, const vhdl::Bench& bench, const Module& top, const Pins& pins,
            std::vector<BitVector> steps, bool in_any_order);

}  // namespace mdsforge::ghdl
