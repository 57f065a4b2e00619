#pragma once

#include "mdsforge/prove/readings.hpp"

/// Reads SystemVerilog through the command read_slang, which later versions of yosys have.
namespace mdsforge {

inline constexpr const char* kHowToGetSlang =
    "put a later yosys first on the PATH, such as conda-forge's 0.69: micromamba create -n eda -c "
    "conda-forge yosys";

bool yosys_has_slang(const ToolLimits& limits);

/// The lines of a script that read the sources and keep their processes. With `tree`, they print slang's
/// syntax tree instead.
std::string slang_script(const VerilogSources& sources, const std::string& top, bool tree = false);

/// Reads the top module's declaration from slang's syntax tree, because the module that slang hands to yosys
/// has its ports flattened and reordered. The bit ranges of the ports are left for with_widths().
ModuleInterface declared_to_slang(const VerilogSources& sources, const std::string& top,
                                  const ToolLimits& limits);

/// Gives each port of such a declaration the width that it has in `flat`, which is yosys's view of the
/// module.
ModuleInterface with_widths(ModuleInterface declared, const ModuleInterface& flat);

/// Puts the netlist's ports in the declared order, and the bits of each array in the order that
/// ModuleInterface describes.
void adopt_declaration(Netlist& netlist, const ModuleInterface& declared);

}  // namespace mdsforge
