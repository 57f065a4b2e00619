#pragma once

#include "mdsforge/design/patch.hpp"
#include "mdsforge/design/replacement.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {

/// Adds the gates of a patch to `body`, and returns the value of each bit that it writes. A rigid sum is an
/// instance of `cell_module`.
std::map<WireBit, verilog::Expression> print_patch(const Patch& patch, verilog::Body& body,
                                                   const std::string& cell_module,
                                                   const std::function<verilog::Expression(WireBit)>& read);

/// The definition of `cell_module`.
std::string cell_module_verilog(const std::string& cell_module);

/// A file with the module `name`, whose input is the patch's first wire and whose output is its second.
std::string to_verilog(const Patch& patch, const std::string& name);

/// A netlist for an affine module, as one module with the original's name and ports that needs only the
/// library. The netlist's inputs are those of the datapath, and then the modes.
std::string to_netlist_verilog(const ModuleFunction& function, const AffineLogic& logic,
                               const CellNetlist& netlist, const std::string& command);

}  // namespace mdsforge
