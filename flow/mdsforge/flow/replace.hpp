#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge::flow {

struct ReplaceParams {
  std::filesystem::path
      folder{};  ///< Written whole, and only when every check passes. When empty, nothing is written.
  OptimizeParams optimizer{};  ///< Its budget, seed, threads, depth bound and price count.
  bool least_depth = false;
  ClockTarget target{};     ///< Optimise in the library's cells, and write that netlist too.
  bool measure = true;      ///< Area, timing and LUTs, before and after.
  LibraryParams library{};  ///< For those.
  bool replace_edited = false;
  double time_limit = ToolLimits().seconds;  ///< For each run of a tool, and each proof.
  std::string command{};                     ///< Quoted at the top of each file.
  Observer observer{};
};

struct Replaced {
  ReplacementReport report;
  FileSet files{};  ///< MODULE.v, its report and its JSON, and with a clock target syn/MODULE.v.

  [[nodiscard]] bool verified() const { return all_passed(report.checks); }
};

/// Reads the matrix out of a module that is affine, optimises it, and proves the new module equal to the old.
/// Throws InputError when it cannot be read or is not affine, MissingTool, PeriodUnmet, ToolError, and
/// Interrupted.
Replaced replace(const UserRtl& rtl, const ReplaceParams& params = {});

}  // namespace mdsforge::flow
