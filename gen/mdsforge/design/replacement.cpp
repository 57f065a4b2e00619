#include "mdsforge/design/replacement.hpp"

namespace mdsforge {

std::string size_unit(ReplacementReport::Measure measure) {
  return std::array{"gates", "GE", "LUTs", "iCE40 LUTs", "Xilinx LUTs"}.at(static_cast<int>(measure));
}

std::string delay_unit(ReplacementReport::Measure measure) {
  return measure == ReplacementReport::Measure::area ? "ns" : "levels";
}

ReplacementReport::Comparison ReplacementReport::comparison() const {
  if (!target.wanted()) return {size_unit(measure), original.figures.size, replacement.figures.size};
  const ModuleCost& before = original.in_full.value();
  const ModuleCost& after = replacement.in_full.value();
  if (!target.met_by(before.critical_path_ns)) return {"ns", before.critical_path_ns, after.critical_path_ns};
  return {target.area_delay ? "GE ns" : "GE", target.cost(before.area_ge, before.critical_path_ns),
          target.cost(after.area_ge, after.critical_path_ns)};
}

}  // namespace mdsforge
