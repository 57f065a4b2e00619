#pragma once

#include <filesystem>

#include "mdsforge/base/error.hpp"
#include "mdsforge/design/clock_target.hpp"
#include "mdsforge/design/design_report.hpp"
#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/flow/observer.hpp"
#include "mdsforge/measure/library_params.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge::flow {

/// What design(), generate() and merge() make of a layer.
struct BuildParams {
  /// It is written whole or not at all. If empty, the files are only returned.
  std::filesystem::path folder{};
  HardwareParams hardware{};
  bool in_place = false;  ///< Use only steps a ^= b.
  bool exports = false;   ///< Add BLIF, Bristol Fashion, NIST's format and, in place, OpenQASM.
  bool verify = true;     ///< Run the proofs and the simulations.
  /// Measure area, timing and LUTs. Without `verify`, this also needs a library or a target.
  bool measure = true;
  std::filesystem::path liberty{};  ///< The cells in which to measure. The default is OSU 0.18.
  bool replace_edited = false;      ///< Also replace files of mdsforge's that have been edited since.
  double time_limit = ToolLimits().seconds;  ///< The seconds for each run of a tool, and each proof.
  std::string command{};    ///< The command that remakes the files, which is quoted at the top of each.
  LibraryParams library{};  ///< More files after `liberty`, cells to leave out, driver and load.
  ClockTarget target{};     ///< Optimise the comb module in the library's cells, and write that netlist.
  bool any_depth = false;   ///< Lift the default bound on LUTs, which is one level more than the least.
  std::vector<std::filesystem::path> inputs{};  ///< Files that the caller has read. None is ever replaced.
  std::optional<int> max_layers{};  ///< With `in_place`, the most layers of steps on disjoint wires.
};

/// No netlist that was found meets the period. The text names the fastest, and nothing is written.
class PeriodUnmet : public BoundUnmet {
 public:
  using BoundUnmet::BoundUnmet;
};

/// Under MPI only the first rank has more than the design.
struct Built {
  DesignReport report;
  FileSet files{};           ///< They include design.json and the reports.
  bool interrupted = false;  ///< A stop ended the optimisation, so nothing was checked or measured.

  [[nodiscard]] bool verified() const { return all_passed(report.checks); }
};

}  // namespace mdsforge::flow
