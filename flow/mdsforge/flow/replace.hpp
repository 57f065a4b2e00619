#pragma once

#include "mdsforge/design/replacement.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/tools/tools.hpp"
#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge::flow {

struct ReplaceParams {
  /// It is written whole, and only when every check passes. If it is empty, nothing is written.
  std::filesystem::path folder{};
  OptimizeParams optimizer{};  ///< Only its budget, seed, threads, depth bound and price are used.
  bool least_depth = false;
  ClockTarget target{};     ///< Optimise in the library's cells, and write that netlist too.
  bool measure = true;      ///< Compare the designs after synthesis, and not as they are written.
  LibraryParams library{};  ///< The cells in which to measure.
  bool replace_edited = false;
  double time_limit = ToolLimits().seconds;  ///< The seconds for each run of a tool, and each proof.
  std::string command{};                     ///< It is quoted at the top of each file.
  Observer observer{};
  /// Without a bound on its depth or a clock target, the replacement is no slower than the original, and each
  /// region keeps to its deadlines. This lifts both.
  bool any_depth = false;
};

struct Replaced {
  ReplacementReport report;
  /// TOP.v and the other files that changed, the list TOP.f, the report and its JSON, and with a clock target
  /// syn/TOP.v. For a netlist, they are netlist.json and the report's JSON.
  FileSet files{};

  [[nodiscard]] bool verified() const { return all_passed(report.checks); }
};

/// Finds the affine regions of a design, rebuilds those where that pays, and proves the result equal to the
/// original. If nothing better is found, the original is written. Throws InputError when the design cannot be
/// read. It may also throw MissingTool, PeriodUnmet, ToolError and Interrupted.
Replaced replace(const UserRtl& rtl, const ReplaceParams& params = {});

/// A netlist in yosys's JSON, and the file for the result.
struct NetlistFiles {
  std::filesystem::path input;
  std::filesystem::path
      output{};       ///< It is written only when every check passes. If it is empty, nothing is.
  std::string top{};  ///< By default it is the module that the netlist marks as its top.
};

/// Does the same for a netlist. The folder of `params` is not used.
Replaced replace(const NetlistFiles& files, const ReplaceParams& params = {});

}  // namespace mdsforge::flow
