// The shallowest sum always joins its two earliest terms, as a Huffman tree does.
#include "mdsforge/optimize/timing.hpp"

#include <algorithm>
#include <bit>
#include <queue>

namespace mdsforge {

bool Timing::met_by(const XorNetwork& network) const {
  const auto level = network.levels(arrival);
  for (std::size_t i = 0; i < deadline.size(); ++i) {
    const int signal = network.outputs()[i];
    if (signal != XorNetwork::kZero && level[signal] > deadline[i]) return false;
  }
  return true;
}

int least_depth(const BitVector& row, const std::vector<int>& arrival) {
  if (arrival.empty()) return row.none() ? 0 : static_cast<int>(std::bit_width(row.count() - 1));
  std::priority_queue<int, std::vector<int>, std::greater<>> ready;
  for (const int j : ones(row)) ready.push(arrival[j]);
  while (ready.size() > 1) {
    ready.pop();
    const int later = ready.top();
    ready.pop();
    ready.push(later + 1);
  }
  return ready.empty() ? 0 : ready.top();
}

int least_depth(const BitMatrix& matrix, const std::vector<int>& arrival) {
  int depth = 0;
  for (const auto& row : matrix) depth = std::max(depth, least_depth(row, arrival));
  return depth;
}

int add_shallowest_sum(XorNetwork& network, std::vector<int>& levels, const std::vector<int>& terms) {
  using Timed = std::pair<int, int>;
  std::priority_queue<Timed, std::vector<Timed>, std::greater<>> ready;
  for (const int s : terms) ready.emplace(levels[s], s);
  while (ready.size() > 1) {
    const Timed first = ready.top();
    ready.pop();
    const Timed second = ready.top();
    ready.pop();
    levels.push_back(second.first + 1);
    ready.emplace(levels.back(), network.add_xor(first.second, second.second));
  }
  return ready.empty() ? XorNetwork::kZero : ready.top().second;
}

}  // namespace mdsforge
