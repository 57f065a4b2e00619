#pragma once

#include <string_view>

namespace mdsforge {

/// Throws InputError unless the name is an identifier, and no keyword, in Verilog, SystemVerilog, C and C++.
void check_name(std::string_view name);

}  // namespace mdsforge
