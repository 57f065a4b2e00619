#pragma once

#include <optional>

namespace mdsforge {

/// What is wanted of the comb module in a library's cells. With neither member, nothing is.
struct ClockTarget {
  std::optional<double> period{};  ///< In ns: the least area whose path is no longer.
  bool area_delay = false;         ///< The least product of area and path, within the period if there is one.

  [[nodiscard]] bool wanted() const { return period || area_delay; }
  [[nodiscard]] bool met_by(double path) const { return !period || path <= *period; }
  /// What is made least.
  [[nodiscard]] double cost(double area, double path) const { return area_delay ? area * path : area; }
};

}  // namespace mdsforge
