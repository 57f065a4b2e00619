#pragma once

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/prove/netlist.hpp"

namespace mdsforge {

/// The netlist with each data port cut down to one share, and word 0 lowest. The other shares' inputs are
/// then no ports, and so unknown to a proof.
Netlist with_one_share(Netlist netlist, const std::vector<ModulePort>& ports, const DesignSpec& spec,
                       int share);

/// Follows each share's inputs through all gates and registers, idle ones too. Throws CheckFailure when two
/// meet in one net, or one reaches an output that is not its own.
void expect_shares_apart(const Netlist& netlist, const std::vector<ModulePort>& ports,
                         const DesignSpec& spec);

}  // namespace mdsforge
