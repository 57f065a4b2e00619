#include "mdsforge/measure/timing_report.hpp"

#include <cmath>
#include <sstream>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

// A report has a line "DELAY TIME EDGE PIN (CELL)" for each step, and one that gives the slack. It may hold
// several paths, one for each group.
void read_slowest_path(const std::string& report, TimedModule& module) {
  std::istringstream lines(report);
  std::vector<PathStep> steps;
  bool arrived = false;
  bool found = report.find("No paths found") != std::string::npos;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    double delay = 0;
    PathStep step;
    std::string edge;
    arrived |= line.find("data arrival time") != std::string::npos;
    if (line.find("slack (") != std::string::npos && words >> delay) {
      if (kNominalPeriod - delay >= module.path_ns) module.critical_path = steps;
      module.path_ns = std::max(module.path_ns, std::round((kNominalPeriod - delay) * 1e5) / 1e5);
      found = true;
      steps.clear();
      arrived = false;
    } else if (!arrived && words >> delay >> step.time_ns >> edge >> step.pin >> step.cell &&
               edge.size() == 1 && step.cell.starts_with('(')) {
      step.cell = is_one_of(step.cell, {"(in)", "(out)"}) ? "" : step.cell.substr(1, step.cell.size() - 2);
      std::erase(step.pin, '\\');
      steps.push_back(step);
    }
  }
  if (!found) throw ToolError("sta gave no path");
}

}  // namespace mdsforge
