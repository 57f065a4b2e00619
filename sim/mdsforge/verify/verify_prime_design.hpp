#pragma once

#include "mdsforge/store/prime_design_json.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// Compiles and runs the C and the Rust of a layer over a prime field against plain arithmetic, and checks
/// its specification. Throws MissingTool.
std::vector<Check> verify_design(const StoredPrimeDesign& stored, const FileSet& files,
                                 const ToolLimits& limits);

/// Reads those files of such a design that are there.
FileSet read_design_files(const StoredPrimeDesign& stored, const std::filesystem::path& folder);

}  // namespace mdsforge
