#pragma once

#include <map>

#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

enum class Fpga { ice40, ecp5, xilinx };

/// The command of yosys that synthesises a design for a family.
std::string synthesis_for(Fpga family);
/// The LUTs that some cells of a family take, given the count of each type.
int luts_among(const std::map<std::string, int>& cells);

/// A file of Verilog, and the module in it that is measured.
struct VerilogModule {
  std::string text;
  std::string top;
};

/// The LUTs of each module after yosys's synthesis for that family. The modules' names must differ.
std::vector<int> count_luts(const std::vector<VerilogModule>& modules, Fpga family, const ToolLimits& limits);

struct GenericLuts {
  int count;
  int levels;  ///< The LUTs on the longest path between ports or registers.
};
/// Maps a module to generic LUTs with `inputs` inputs, which is far quicker than synthesis for a family.
GenericLuts map_to_luts(const VerilogModule& module, int inputs, const ToolLimits& limits);

}  // namespace mdsforge
