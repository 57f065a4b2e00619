#pragma once

#include "mdsforge/design/cell_netlist.hpp"
#include "mdsforge/design/design_spec.hpp"

namespace mdsforge {

/// The comb module as instances of library cells, one set for each column. It is in
/// the plain structural Verilog that timing and layout tools read.
std::string to_mapped_verilog(const CellNetlist& netlist, const DesignSpec& spec);

}  // namespace mdsforge
