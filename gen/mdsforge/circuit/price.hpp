#pragma once

#include <utility>

#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge {

/// What logic costs its user. The optimiser, the search, the choice of a datapath and the reports all ask
/// this, so that what is made least is what is reported. Both prices must be above 0.
struct Price {
  double gate = 1;         ///< Of a two-input XOR.
  double multiplexer = 1;  ///< Of a choice between two bits.

  [[nodiscard]] double of(int gates, int multiplexers = 0) const {
    return gate * gates + multiplexer * multiplexers;
  }
  [[nodiscard]] double of(const XorNetwork& network) const { return of(network.xors()); }
  /// Orders networks: the cheaper first, and at one price the one that is ready sooner.
  [[nodiscard]] std::pair<double, int> rank(const XorNetwork& network,
                                            const std::vector<int>& arrival = {}) const {
    return {of(network), network.depth(arrival)};
  }

  bool operator==(const Price&) const = default;
};

}  // namespace mdsforge
