#pragma once

#include <string>

namespace mdsforge {

/// The Verilog that GHDL gives for a design, made to mean what its VHDL for the same netlist does.
std::string mended_ghdl_verilog(const std::string& verilog, const std::string& vhdl);

}  // namespace mdsforge
