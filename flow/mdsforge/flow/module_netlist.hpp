#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/flow/build_stages.hpp"

namespace mdsforge::flow {

/// An affine module in a library's cells, for a clock target.
struct ModuleNetlist {
  std::string verilog;
  TimedModule timed;
  int depth;  ///< The levels of its XORs.
};

/// Throws InputError unless the module can have such a netlist.
void expect_netlist_possible(const ModuleFunction& function, const ClockTarget& target);

/// Throws PeriodUnmet.
ModuleNetlist netlist_for(const ModuleFunction& function, const OptimizeParams& optimizer,
                          const BuildStages& stages);

/// Reads the netlist from its text, proves it equal to the function, and simulates it.
std::vector<Check> verify_netlist(const ModuleNetlist& netlist, const ModuleFunction& function,
                                  const BuildStages& stages);

}  // namespace mdsforge::flow
