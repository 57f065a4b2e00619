#pragma once

#include <set>

#include "mdsforge/read/source_text.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// A Liberty file, perhaps gzipped. Throws InputError when it cannot be read.
SourceText read_liberty_file(const std::filesystem::path& path);

/// Verilog for what each cell of a library computes, as yosys reads that. Throws ToolRefusal when it cannot.
std::string cell_models(const std::string& liberty, const ToolLimits& limits);

/// The same for those cells of some files that have one of these names, whether they may be used or not.
/// Throws InputError on a damaged file.
std::string cell_models(const std::vector<std::filesystem::path>& files, std::set<std::string> names,
                        const ToolLimits& limits);

}  // namespace mdsforge
