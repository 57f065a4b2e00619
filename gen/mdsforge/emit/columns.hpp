#pragma once

#include "mdsforge/design/design.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {

/// The gates of all columns from x_i to the vector `result`, with so many register cuts between them.
std::string columns_in_verilog(const Design& design, int cuts, const std::string& result);

}  // namespace mdsforge
