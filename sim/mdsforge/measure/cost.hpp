#pragma once

#include <filesystem>

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

inline const std::vector<Tool> kCostTools{kYosys, kSta};

/// OSU 0.18. Throws MissingTool when it is not installed.
std::filesystem::path default_liberty();

/// A Liberty library that yosys can map to.
class CellLibrary {
 public:
  /// Throws InputError when the file is no such library.
  CellLibrary(const std::filesystem::path& path, const ToolLimits& limits);

  /// Synthesis, timing and iCE40 mapping of each module, and of those of the `plain` equations likewise.
  [[nodiscard]] CostTable measure(const Design& design, const Design& plain) const;

 private:
  [[nodiscard]] ModuleCost on_cells(const std::string& verilog, const std::string& top, bool timed) const;

  std::filesystem::path path_;
  ToolLimits limits_;
  double unit_area_ = 1;
};

}  // namespace mdsforge
