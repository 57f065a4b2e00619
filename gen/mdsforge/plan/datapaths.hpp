#pragma once

#include <functional>

#include "mdsforge/design/serial_datapath.hpp"

namespace mdsforge {

/// Makes the network of a part of a design. `share` is the part of the budget that it may spend.
using Synthesis = std::function<XorNetwork(const BitMatrix& matrix, double share)>;

/// Block-diagonal matrices with inverse = after * layer * before, where the layer is semi-involutory.
struct WordFactors {
  BitMatrix before;
  BitMatrix after;
};
std::optional<WordFactors> semi_involutory_factors(const Layer& layer, const Price& price = {});

inline constexpr const char* kSharedGates = "One network with shared gates gives both directions.";

/// One matrix below another.
BitMatrix stacked(const std::vector<BitMatrix>& parts);

/// The cheapest datapath found for both directions, given a network of each.
/// With `keep_depth`, nothing is put in series with them.
Datapath two_way_datapath(const DesignSpec& spec, const XorNetwork& forward, const XorNetwork& inverse,
                          bool keep_depth, const Synthesis& synthesis, const Price& price = {});

/// `networks` are those of spec.maps(). `row`, if it computes the first row, is used unless a smaller is
/// found.
SerialDatapath serial_datapath(const DesignSpec& spec, const std::vector<XorNetwork>& networks,
                               const Synthesis& synthesis,
                               const std::optional<XorNetwork>& row = std::nullopt, const Price& price = {});

}  // namespace mdsforge
