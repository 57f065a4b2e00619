#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/store/design_json.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

inline const std::vector<Tool> kVerificationTools{kVerilator, kCxxCompiler, kCCompiler,
                                                  kYosys,     kIcarus,      kIcarusRuntime};

/// Checks the files of a design against the reference product of `stored`. Where `waveform` is given, it
/// gets a VCD of a failed simulation.
std::vector<Check> verify_design(const StoredDesign& stored, const FileSet& files, const ToolLimits& limits,
                                 std::string* waveform = nullptr);

/// The proof of one module, from its Verilog. Gives what was shown; otherwise throws CheckFailure.
/// Where `directed` is given, it gets vectors that are worth simulating on the comb module.
std::string prove_module(const StoredDesign& stored, Architecture architecture, const std::string& verilog,
                         const ToolLimits& limits, std::vector<TestVector>* directed = nullptr);

/// Those files of a design that are in its folder.
FileSet read_design_files(const StoredDesign& stored, const std::filesystem::path& folder);

}  // namespace mdsforge
