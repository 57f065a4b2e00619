// Inputs that share an output are joined, and each connected part is a block. No gate can usefully serve two
// blocks, so they are optimised apart, and equal ones once.
#include "mdsforge/optimize/blocks.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>

#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge {
namespace {

std::vector<int> picked(const std::vector<int>& values, const std::vector<int>& positions) {
  std::vector<int> result;
  for (std::size_t k = 0; !values.empty() && k < positions.size(); ++k)
    result.push_back(values[positions[k]]);
  return result;
}

Block block_at(const BitMatrix& matrix, const Timing& timing, const Block::Place& place) {
  return {matrix.submatrix(place.rows, place.columns),
          {picked(timing.arrival, place.columns), picked(timing.deadline, place.rows)},
          {place}};
}

}  // namespace

std::vector<Block> independent_blocks(const BitMatrix& matrix, const Timing& timing) {
  boost::disjoint_sets_with_storage<> linked(matrix.columns());
  for (const auto& row : matrix) {
    for (const std::size_t j : ones(row)) linked.union_set(row.find_first(), j);
  }
  std::map<std::size_t, Block::Place> places;
  for (int j = 0; j < matrix.columns(); ++j) places[linked.find_set<std::size_t>(j)].columns.push_back(j);
  for (int i = 0; i < matrix.rows(); ++i) {
    if (matrix[i].any()) places[linked.find_set(matrix[i].find_first())].rows.push_back(i);
  }
  std::erase_if(places, [](const auto& entry) { return entry.second.rows.empty(); });

  std::vector<Block> blocks;
  for (const auto& [root, place] : places) {
    Block block = block_at(matrix, timing, place);
    if (places.size() > 1) {
      const auto symmetry = find_symmetry(block.matrix, block.timing);
      block = block_at(
          matrix, timing,
          {picked(place.rows, symmetry.canonical_rows), picked(place.columns, symmetry.canonical_columns)});
    }
    const auto twin = std::ranges::find_if(blocks, [&](const Block& other) {
      return other.matrix == block.matrix && other.timing == block.timing;
    });
    if (twin == blocks.end()) {
      blocks.push_back(std::move(block));
    } else {
      twin->places.push_back(block.places[0]);
    }
  }
  return blocks;
}

std::vector<double> shares_of(const std::vector<Block>& blocks) {
  std::vector<double> shares;
  shares.reserve(blocks.size());
  for (const Block& block : blocks) shares.push_back(to_the_power(block.matrix.direct_xors(), 2) + 1e-6);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

double share_of_rest(const std::vector<double>& shares, std::size_t b) {
  return shares[b] / std::accumulate(shares.begin() + static_cast<std::ptrdiff_t>(b), shares.end(), 0.0);
}

XorNetwork assemble(const BitMatrix& matrix, const std::vector<Block>& blocks,
                    const std::vector<XorNetwork>& networks) {
  XorNetwork whole(matrix.columns());
  std::vector<int> outputs(matrix.rows(), XorNetwork::kZero);
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (const auto& place : blocks[b].places) {
      const auto results = whole.append(networks[b], place.columns);
      for (std::size_t k = 0; k < results.size(); ++k) outputs[place.rows[k]] = results[k];
    }
  }
  for (const int s : outputs) whole.add_output(s);
  return whole;
}

XorNetwork restrict_to(const XorNetwork& network, const Block::Place& place) {
  XorNetwork part(static_cast<int>(place.columns.size()));
  std::vector<int> sources(network.inputs(), XorNetwork::kZero);
  for (int k = 0; k < part.inputs(); ++k) sources[place.columns[k]] = k;
  for (const int s : picked(part.append(network, sources), place.rows)) part.add_output(s);
  return part.pruned();
}

}  // namespace mdsforge
