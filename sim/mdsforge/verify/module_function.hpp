#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/user/pins.hpp"
#include "mdsforge/user/user_module.hpp"

namespace mdsforge {

/// The limit on the bits of all mode inputs together. Each mode is optimised and proved separately, and wider
/// inputs are seldom modes.
inline constexpr int kMaxModeBits = 3;

/// Throws InputError if the ports alone show that the module's data is wider than the limit.
void refuse_wide_module(const ModuleInterface& module);

/// Extracts the affine map of each mode from a module's netlist, and proves that every reading computes those
/// maps for every value of every input. Every output is data, and a tie only suggests that its input may be a
/// mode. If the module is not affine in all its inputs and `rtl` does not name the data, a few narrow inputs
/// are tried as modes too. Throws InputError if it is not affine, with an output and inputs that show this.
ModuleFunction function_of(const UserModule& module, const UserRtl& rtl, const ToolLimits& limits);

/// Proves that a module has the function's ports and maps, and simulates it. Each check's name starts with
/// `label`.
std::vector<Check> verify_function(const UserModule& module, const ModuleFunction& function,
                                   const std::string& label, const ToolLimits& limits);

}  // namespace mdsforge
