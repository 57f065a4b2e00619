#pragma once

#include <nlohmann/json_fwd.hpp>

#include "mdsforge/regions/logic.hpp"

namespace mdsforge {

/// Reads `top`, and the modules below it, from a netlist in yosys's JSON. Throws InputError when it is not
/// such a netlist.
DesignLogic read_design_logic(const nlohmann::json& netlist, const std::string& top,
                              const RightsOf& rights_of);

/// Whether a module of such a netlist has no logic that mdsforge may look into.
bool is_black_box(const nlohmann::json& module);

}  // namespace mdsforge
