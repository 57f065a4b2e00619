#pragma once

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/user/whole_design.hpp"

namespace mdsforge {

/// Proves that `other` is equivalent to `original`, as synthesis reads both and as each simulator does. Every
/// reading of `other` must also have elaborated each of the generate blocks `blocks`.
Check prove_equal_designs(const WholeDesign& original, const WholeDesign& other, const std::string& name,
                          const std::vector<std::string>& blocks = {});

/// Simulates both designs on the same inputs, and compares their outputs in every step. There is a check for
/// Verilator and one for Icarus, and for an original in VHDL one for GHDL.
std::vector<Check> simulate_equal_designs(const WholeDesign& original, const WholeDesign& other);

}  // namespace mdsforge
