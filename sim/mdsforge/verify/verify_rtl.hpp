#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// Someone's own combinational Verilog. The inputs of `top`, the first declared lowest, are x; its outputs
/// are y.
struct UserRtl {
  std::vector<std::filesystem::path> files;
  std::string top;
};

/// Proves it equal to the layer, and simulates it. Where `waveform` is given, it gets a VCD of a failure.
/// Throws InputError when it cannot be read, or its ports do not have the layer's width.
std::vector<Check> verify_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                              std::string* waveform = nullptr);

}  // namespace mdsforge
