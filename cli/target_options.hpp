#pragma once

#include "cli/command.hpp"
#include "mdsforge/design/clock_target.hpp"
#include "mdsforge/measure/library_params.hpp"

namespace mdsforge::cli {

/// Adds --period, and --objective unless the command has one.
void add_target_options(CLI::App& command, ClockTarget& target);
/// Adds --liberty, --dont-use, --driver and --load, and gives them in that order.
std::vector<CLI::Option*> add_library_options(CLI::App& command, LibraryParams& library);

}  // namespace mdsforge::cli
