#pragma once

#include <vector>

#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge {

/// When inputs arrive and outputs are due, in levels of cells.
struct Timing {
  std::vector<int> arrival{};   ///< One for each input; empty means all at 0.
  std::vector<int> deadline{};  ///< One for each output; empty means no bound.

  [[nodiscard]] bool bounded() const { return !deadline.empty(); }
  [[nodiscard]] int arrival_of(int input) const { return arrival.empty() ? 0 : arrival[input]; }
  [[nodiscard]] bool met_by(const XorNetwork& network) const;
  bool operator==(const Timing&) const = default;
};

/// Levels of cells by which the outputs, taken together, are later than `target`.
int lateness(const XorNetwork& network, const std::vector<int>& arrival, int target);

/// The earliest that any network of cells of at most `cell_inputs` can have the sum of these inputs.
int least_depth(const BitVector& row, const std::vector<int>& arrival = {}, int cell_inputs = 2);
int least_depth(const BitMatrix& matrix, const std::vector<int>& arrival = {}, int cell_inputs = 2);

/// The inputs of each of the fewest cells that sum so many terms, the narrowest first.
std::vector<int> fewest_cells(int terms, int cell_inputs);

/// Adds a tree of cells of these sizes that sums `terms`, each cell taking the earliest that are left.
/// `levels` covers the network's signals and grows with it.
int add_sum_in_cells(XorNetwork& network, std::vector<int>& levels, const std::vector<int>& terms,
                     const std::vector<int>& sizes);

/// Likewise the shallowest tree.
int add_shallowest_sum(XorNetwork& network, std::vector<int>& levels, const std::vector<int>& terms,
                       int cell_inputs = 2);

}  // namespace mdsforge
