#pragma once

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/user/whole_design.hpp"

namespace mdsforge {

/// Proves that `other` is equivalent to `original`, as synthesis reads both.
Check prove_equal_designs(const WholeDesign& original, const WholeDesign& other, const std::string& name);
/// Proves that, and then again as each simulator reads both. Every reading of `other` must also have
/// elaborated each of the generate blocks `blocks`.
Check prove_for_all_tools(const WholeDesign& original, const WholeDesign& other,
                          const std::vector<std::string>& blocks);

/// Simulates a design in VHDL under GHDL, and compares its outputs in every step with those of another's
/// Verilog.
Check simulate_vhdl(const WholeDesign& vhdl, const WholeDesign& other, const std::string& name);

/// Simulates both designs on the same inputs, and compares their outputs in every step. There is a check for
/// Verilator and one for Icarus, and for an original in VHDL one for GHDL.
std::vector<Check> simulate_equal_designs(const WholeDesign& original, const WholeDesign& other);

}  // namespace mdsforge
