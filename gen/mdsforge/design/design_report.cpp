#include "mdsforge/design/design_report.hpp"

#include <fmt/format.h>

#include <cmath>

namespace mdsforge {

ModuleCost CostTable::of(Architecture architecture, bool is_plain) const {
  if (const auto k = static_cast<std::size_t>(architecture); k < kArchitectures.size())
    return (is_plain ? plain : optimised)[k];
  return others.contains(architecture) ? others.at(architecture)[is_plain ? 1 : 0] : ModuleCost();
}

void CostTable::set(Architecture architecture, bool is_plain, const ModuleCost& cost) {
  const auto k = static_cast<std::size_t>(architecture);
  (k < kArchitectures.size() ? (is_plain ? plain : optimised)[k] : others[architecture][is_plain ? 1 : 0]) =
      cost;
}

// A period is rounded up to three digits.
std::string option_of(const MeasuredPoint& point) {
  if (point.kind == MeasuredPoint::Kind::shallowest) return "--max-depth min";
  if (point.kind != MeasuredPoint::Kind::netlist) return "";
  double scale = 1;
  while (point.path_ns * scale < 100 && scale < 1e6) scale *= 10;
  return fmt::format("--period {:g}", std::max(std::ceil(point.path_ns * scale), 1.0) / scale);
}

std::string to_string(MeasuredPoint::Kind kind) {
  return std::array{"netlist", "emitted", "shallowest", "plain", "word_level"}[static_cast<int>(kind)];
}

}  // namespace mdsforge
