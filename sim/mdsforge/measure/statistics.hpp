#pragma once

#include <map>
#include <string>

#include "mdsforge/store/files.hpp"

namespace mdsforge {

/// The cells of each type, from a file that yosys's `stat` of one module has written. Throws ToolError
/// without it.
std::map<std::string, int> read_cell_counts(const ScratchFolder& folder, const std::string& name);

/// Reads the number of cells on the longest path from the output of yosys's `ltp`.
int read_longest_path(const ScratchFolder& folder, const std::string& name);

}  // namespace mdsforge
