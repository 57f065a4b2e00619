#pragma once

#include "mdsforge/optimize/timing.hpp"

namespace mdsforge {

/// A part of a matrix that shares no input or output with the rest, and every place where it occurs.
struct Block {
  struct Place {
    std::vector<int> rows;
    std::vector<int> columns;
  };
  BitMatrix matrix;
  Timing timing;
  std::vector<Place> places;
};

/// Lists the blocks, and only once those that differ by the order of rows and columns. Zero rows are in none.
std::vector<Block> independent_blocks(const BitMatrix& matrix, const Timing& timing);

/// The blocks share a budget by the square of their size.
std::vector<double> shares_of(const std::vector<Block>& blocks);
/// The share of block b in what is left once the blocks before it have had theirs.
double share_of_rest(const std::vector<double>& shares, std::size_t b);

/// Builds the network of the whole matrix from one for each block.
XorNetwork assemble(const BitMatrix& matrix, const std::vector<Block>& blocks,
                    const std::vector<XorNetwork>& networks);

/// The part of a whole network that serves one place, with all other inputs held at zero.
XorNetwork restrict_to(const XorNetwork& network, const Block::Place& place);

}  // namespace mdsforge
