#pragma once

#include <string>
#include <vector>

#include "mdsforge/io/files.hpp"
#include "sim/tools.hpp"

namespace mdsforge {

/// A Verilator run of the test bench NAME_tb, which is in `folder` with its vectors.hex.
struct Simulation {
  const ScratchFolder& folder;
  std::string name;
  std::vector<std::string> arguments;  ///< The sources, and any options for them.
  std::size_t vectors;
};

/// Builds and runs it. Throws CheckFailure unless the bench passes every vector. Where `waveform` is given,
/// it gets a VCD of a failure.
void simulate(const Simulation& simulation, const ToolLimits& limits, std::string* waveform = nullptr);

/// Compiles NAME.c with tb/check.c in `folder` and runs it. Throws CheckFailure unless it passes.
void run_c_check(const ScratchFolder& folder, const std::string& name, int gates, const ToolLimits& limits);

}  // namespace mdsforge
