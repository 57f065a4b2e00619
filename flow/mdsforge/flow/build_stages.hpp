#pragma once

#include "mdsforge/flow/build_params.hpp"
#include "mdsforge/flow/netlists.hpp"
#include "mdsforge/optimize/optimize.hpp"

namespace mdsforge::flow {

/// The stages that all jobs with hardware as their result have in common: design, generate, merge and
/// replace.
class BuildStages {
 public:
  /// Under a clock target, this share of the budget goes to annealing in the library's cells.
  static constexpr double kShareOfMapping = 0.55;

  BuildStages(BuildParams params, const Workers& workers, const Budget& budget, const Observer& observer);

  [[nodiscard]] const BuildParams& params() const { return params_; }
  [[nodiscard]] const ToolLimits& limits() const { return limits_; }
  /// The cell library, or null when nothing is to be measured.
  [[nodiscard]] const CellLibrary* library() const { return library_ ? &*library_ : nullptr; }
  /// The parameters for mapping `datapath` to the library, with a share of the optimiser's budget.
  [[nodiscard]] MapParams mapping_of(const XorNetwork& datapath, const OptimizeParams& optimizer,
                                     double share) const;

 protected:
  /// Throws InputError unless files of these names may be written to the folder.
  void expect_writable(const FileSet& files) const;
  /// Reads the library and tries the tools on it. The arguments are as in CellLibrary::try_tools().
  void open_library(bool clocked, std::optional<Reset> reset);
  /// Writes the folder, if there is one.
  void write(const FileSet& files) const;

  BuildParams params_;
  const Observer& observer_;
  ToolLimits limits_;
  std::optional<CellLibrary> library_;
};

}  // namespace mdsforge::flow
