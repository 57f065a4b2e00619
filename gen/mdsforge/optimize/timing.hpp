#pragma once

#include <vector>

#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge {

/// When inputs arrive and outputs are due, in gate delays.
struct Timing {
  std::vector<int> arrival{};   ///< One for each input; empty means all at 0.
  std::vector<int> deadline{};  ///< One for each output; empty means no bound.

  [[nodiscard]] bool bounded() const { return !deadline.empty(); }
  [[nodiscard]] int arrival_of(int input) const { return arrival.empty() ? 0 : arrival[input]; }
  [[nodiscard]] bool met_by(const XorNetwork& network) const;
  bool operator==(const Timing&) const = default;
};

/// The earliest that any network can have the sum of these inputs.
int least_depth(const BitVector& row, const std::vector<int>& arrival = {});
int least_depth(const BitMatrix& matrix, const std::vector<int>& arrival = {});

/// Adds the shallowest tree that sums `terms`. `levels` covers the network's signals and grows with it.
int add_shallowest_sum(XorNetwork& network, std::vector<int>& levels, const std::vector<int>& terms);

}  // namespace mdsforge
