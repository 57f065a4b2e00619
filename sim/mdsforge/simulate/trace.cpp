#include "mdsforge/simulate/trace.hpp"

#include "mdsforge/emit/templates.hpp"

namespace mdsforge {

Simulator two_state_simulator() {
  return
      [](const Simulation& simulation, const ToolLimits& limits) { simulate_two_states(simulation, limits); };
}

std::vector<std::string> trace_outputs(const Traced& design, const Simulator& simulator,
                                       const std::vector<BitVector>& steps, const ToolLimits& limits) {
  const auto bench = [&](std::size_t count) {
    return design.wrapper + render("tb_trace.v", {{"vectors", std::to_string(count)},
                                                  {"inputs_top", std::to_string(std::ssize(steps.at(0)) - 1)},
                                                  {"outputs_top", std::to_string(design.outputs - 1)}});
  };
  Simulation simulation{design.sources, "mdsforge", bench, {}, design.unknown_is_zero};
  for (const BitVector& x : steps) simulation.vectors.push_back({0, x, BitVector(1)});
  const std::filesystem::path file = design.sources.folder.path() / "trace.txt";
  std::filesystem::remove(file);
  try {
    simulator(simulation, limits);
  } catch (const NoVerdict&) {
    if (!std::filesystem::exists(file)) throw;
  }
  const std::string text = read_file(file, kLargestNetlist);
  std::vector<std::string> trace;
  for (const std::string_view line : split(text, '\n')) {
    if (std::ssize(line) == design.outputs) trace.emplace_back(line);
  }
  return trace;
}

}  // namespace mdsforge
