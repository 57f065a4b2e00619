#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/design/design.hpp"

namespace mdsforge {

/// One step of a verification.
struct Check {
  enum class Status {
    passed,
    failed,  ///< The design is wrong, or could not be shown right.
    error,   ///< A tool hung or died.
  };
  std::string name;
  Status status;
  std::string detail;
};

inline std::string to_string(Check::Status status) {
  return std::array{"passed", "FAILED", "ERROR"}[static_cast<int>(status)];
}

/// No check at all is no verification.
inline bool all_passed(const std::vector<Check>& checks) {
  return !checks.empty() && std::all_of(checks.begin(), checks.end(),
                                        [](const Check& c) { return c.status == Check::Status::passed; });
}

/// What the tools measured of one module.
struct ModuleCost {
  double area_ge = 0;
  int flip_flops = 0;
  double critical_path_ns = 0;
  int ice40_luts = 0;

  /// In Mbit/s for each gate equivalent; 0 for a module that is only wires.
  [[nodiscard]] double throughput_per_area(const DesignSpec& spec, Architecture architecture) const {
    const double product = area_ge * critical_path_ns * spec.cycles(architecture);
    return product > 0 ? 1000.0 * spec.state_bits() / product : 0;
  }
};

using ModuleCosts = std::array<ModuleCost, kArchitectures.size()>;

struct CostTable {
  std::string library;
  ModuleCosts optimised{};  ///< In the order of kArchitectures.
  ModuleCosts plain{};      ///< The plain equations through the same flow.
};

/// Everything that the reports and design.json say.
struct DesignReport {
  Design design;
  Properties properties;
  std::string search{};  ///< How the matrix was found, in a sentence; empty when it was given.
  std::vector<Check> checks{};
  std::optional<CostTable> cost{};
};

/// The family of a layer's matrix, or of the matrix that it was built from.
inline std::optional<Shape> shape_of(const Layer& layer) {
  if (layer.construction && layer.construction->shape) return layer.construction->shape;
  if (!layer.matrix && !layer.construction) return std::nullopt;
  const auto shapes = find_shapes(layer.matrix ? *layer.matrix : layer.construction->matrix);
  return shapes.empty() ? std::nullopt : std::optional(shapes[0]);
}

}  // namespace mdsforge
