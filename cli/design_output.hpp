#pragma once

#include <optional>
#include <string>

#include "cli/budget_options.hpp"
#include "mdsforge/design/design_report.hpp"
#include "mdsforge/measure/cost.hpp"

namespace mdsforge::cli {

/// The way from a layer to a verified folder, and its options; shared by design, generate and merge.
class DesignOutput {
 public:
  explicit DesignOutput(CLI::App& command);

  [[nodiscard]] bool wanted() const { return !folder_.empty(); }
  [[nodiscard]] const HardwareParams& hardware() const { return hardware_; }
  /// Refuses a depth bound that these options cannot honour.
  void check_depth_bound(bool bounded) const;
  /// Refuses, before any time is spent, whatever would stop the design from being verified and written.
  void prepare(const Invocation& invocation, int layer_bits, int threads);
  /// Optimises, emits, verifies, measures, writes and reports. `least_depth` holds the layer to its least
  /// depth.
  [[nodiscard]] Exit build(const Invocation& invocation, const Layer& layer, DesignParams params,
                           bool least_depth, bool logs_progress, const std::string& search = "") const;

 private:
  [[nodiscard]] Exit verify_and_write(const Invocation& invocation, DesignReport report,
                                      bool interrupted) const;

  std::string folder_;
  HardwareParams hardware_;
  std::string liberty_;
  ToolLimits limits_;
  std::optional<CellLibrary> library_;
  bool in_place_ = false;
  bool exports_ = false;
  bool no_verify_ = false;
  bool no_cost_ = false;
  bool replace_edited_ = false;
};

}  // namespace mdsforge::cli
