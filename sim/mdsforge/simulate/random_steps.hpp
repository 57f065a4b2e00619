#pragma once

#include "mdsforge/design/module_interface.hpp"
#include "mdsforge/prove/cut_circuit.hpp"

namespace mdsforge {

/// Inputs for a design of which only the clocks are known.
struct RandomSteps {
  /// All input bits in each step. A step changes either the data or one clock, so nothing races.
  std::vector<BitVector> steps;
  std::size_t steps_per_clock;  ///< The first step of each clock changes the data.
  std::size_t warm_up;          ///< So many steps at the start only reset the design, if any input does that.
  std::string covered;          ///< A phrase such as "in 1000 clocks".
};

/// A larger circuit gets fewer clocks, and so does a simulator with `four_states`, which is far slower.
RandomSteps random_steps(const Pins::Ports& inputs, const CutCircuit& circuit, bool four_states);

}  // namespace mdsforge
