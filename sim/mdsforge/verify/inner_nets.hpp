#pragma once

#include <functional>

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/design/module_interface.hpp"
#include "mdsforge/tools/tools.hpp"
#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge {

/// Simulates a whole design on random inputs, and checks that the nets that are the outputs of `pins` always
/// carry what `expected` gives for the nets that are its inputs. There is a check for Verilator and one for
/// Icarus.
std::vector<Check> watch_inner_nets(const UserRtl& rtl, const Pins& pins,
                                    const std::function<BitVector(const BitVector&)>& expected,
                                    const ToolLimits& limits);

}  // namespace mdsforge
