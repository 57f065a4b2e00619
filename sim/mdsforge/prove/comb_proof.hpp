#pragma once

#include <optional>
#include <vector>

#include "mdsforge/families/layer.hpp"
#include "mdsforge/prove/netlist.hpp"

namespace mdsforge {

/// The nets of a combinational netlist that carry x and y.
struct CombPorts {
  std::vector<int> inputs;
  std::vector<int> outputs;
};

/// Proves that the netlist computes the map on every column, for every input; otherwise throws CheckFailure.
/// Affine logic takes one pass. Anything else, such as a look-up table, goes to decision diagrams.
void prove_combinational(const Netlist& netlist, const CombPorts& ports, const Layer& map,
                         const ToolLimits& limits);

/// The output for one input. Throws CheckFailure, with the cause, when a bit of it is unknown.
BitVector output_for(const Netlist& netlist, const CombPorts& ports, const BitVector& x);

/// The only affine map that a netlist could be, by its outputs for zero and the unit vectors.
struct AffineGuess {
  BitMatrix matrix;
  BitVector constant;
  bool certain;  ///< Every gate on the way is affine, so it is that map.
};
/// Throws as output_for() does.
AffineGuess guess_affine(const Netlist& netlist, const CombPorts& ports);

/// Inputs that random vectors are unlikely to hold: one for each net that is rarely high, or rarely low.
/// The proof models a simulator, and these let a real one have its say where the logic has a special case.
std::vector<BitVector> rare_inputs(const Netlist& netlist, const CombPorts& ports, const ToolLimits& limits);

}  // namespace mdsforge
