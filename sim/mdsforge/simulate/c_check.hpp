#pragma once

#include <span>

#include "mdsforge/design/design_spec.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// One of the ways in which a compiler's target makes it read NAME.c.
struct CPath {
  std::string name;
  std::vector<std::string> flags;  ///< Those that choose it.
  std::vector<std::string> needs;  ///< The macros that a compiler defines for a processor that can run it.
};
std::span<const CPath> c_paths();

/// Compiles NAME.c in `folder` for each path that this machine has, and runs the C check on vectors.hex
/// there. Throws CheckFailure unless they all pass. The text says what was checked, and which paths could not
/// be.
std::string run_c_check(const ScratchFolder& folder, const DesignSpec& spec, int gates,
                        const ToolLimits& limits);

}  // namespace mdsforge
