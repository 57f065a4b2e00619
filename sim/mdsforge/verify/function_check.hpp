#pragma once

#include "mdsforge/emit/hdl_functions.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/simulate/simulation.hpp"

namespace mdsforge {

/// The comb module of one share, which is what a design's functions must compute.
DesignSpec spec_of_functions(const DesignSpec& spec);

/// Proves sources that stand in for the comb module, and simulates them under Icarus. Throws CheckFailure.
void check_comb_module(const DesignSpec& spec, const VerilogSources& sources, std::vector<TestVector> vectors,
                       const ToolLimits& limits);

/// Proves the functions in a file's text, and simulates that text on the vectors. `spec` is that of the
/// functions. Throws CheckFailure, or MissingTool for VHDL without GHDL.
void check_functions(const DesignSpec& spec, FunctionLanguage language, const std::string& text,
                     std::vector<TestVector> vectors, const ToolLimits& limits);

/// This proves the assignments of each function on one column without any tool. It reads nothing else, so the
/// caller must know that the file is as it was written. Throws CheckFailure.
void check_assignments(const DesignSpec& spec, const std::string& text);

}  // namespace mdsforge
