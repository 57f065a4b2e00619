#pragma once

#include <string_view>

#include "mdsforge/design/patch.hpp"

namespace mdsforge {

/// Applies patches, by the names of their modules, to a netlist in yosys's JSON. The old cells stay, with
/// nothing on the outputs that the patch now drives, until yosys's opt_clean removes them. A rigid sum is an
/// instance of a new module that is marked keep_hierarchy.
std::string patched_netlist(std::string_view netlist, const std::map<std::string, Patch>& patches);

}  // namespace mdsforge
