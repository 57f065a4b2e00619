#pragma once

#include "mdsforge/design/module_interface.hpp"

namespace mdsforge {

/// Inputs for a design of which only the clocks are known.
struct RandomSteps {
  /// All input bits in each step. A step changes either the data or one clock, so nothing races.
  std::vector<BitVector> steps;
  std::size_t warm_up;  ///< So many steps at the start only reset the design, if any input does that.
  std::string covered;  ///< A phrase such as "in 1000 clocks".
};

/// `clocks` has the bits that reach a clock, as in "clk[0]".
RandomSteps random_steps(const Pins::Ports& inputs, const std::vector<std::string>& clocks, int cycles);

}  // namespace mdsforge
