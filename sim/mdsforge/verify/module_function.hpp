#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/user/pins.hpp"
#include "mdsforge/user/user_module.hpp"

namespace mdsforge {

/// Each mode is optimised and proved, and more pins than these are seldom modes.
inline constexpr int kMaxModeBits = 3;

/// Reads the maps out of a module's netlist, and proves that every reading of it is those maps. Where it is
/// not affine in all its inputs, and `rtl` does not name the data, a few narrow inputs are tried as modes.
/// Throws InputError when it is not affine, naming an output and inputs that show it.
ModuleFunction function_of(const UserModule& module, const UserRtl& rtl, const ToolLimits& limits);

/// The module's own XOR gates in its first mode, if it has no other logic between its data ports.
std::optional<XorNetwork> network_of(const UserModule& module, const Pins& pins);

/// Proves that a module has the function's ports and maps, and simulates it. Each check's name starts with
/// `label`.
std::vector<Check> verify_function(const UserModule& module, const ModuleFunction& function,
                                   const std::string& label, const ToolLimits& limits);

}  // namespace mdsforge
