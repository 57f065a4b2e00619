#pragma once

#include <utility>
#include <vector>

#include "mdsforge/families/layer.hpp"
#include "mdsforge/prove/netlist.hpp"

namespace mdsforge {

/// The nets of a combinational netlist that carry x and y, and those that are held at a level.
struct CombPorts {
  std::vector<int> inputs;
  std::vector<int> outputs;
  std::vector<std::pair<int, bool>> held{};
};

/// Proves that the netlist computes the map on every column, for every input; otherwise throws CheckFailure.
/// Affine logic takes one pass. Anything else, such as a look-up table, goes to decision diagrams.
void prove_combinational(const Netlist& netlist, const CombPorts& ports, const Layer& map,
                         const ToolLimits& limits);

/// Inputs that random vectors are unlikely to hold: one for each net that is rarely high, or rarely low.
/// The proof models a simulator, and these let a real one have its say where the logic has a special case.
std::vector<BitVector> rare_inputs(const Netlist& netlist, const CombPorts& ports, const ToolLimits& limits);

}  // namespace mdsforge
