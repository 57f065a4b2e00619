#pragma once

#include <functional>

#include "mdsforge/design/design.hpp"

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

/// The cheapest datapath found that is either of two networks of one shape, by inverse_i. A row that is zero
/// in one must be so in the other. With `keep_depth`, nothing is put in series with them.
Datapath either_datapath(const XorNetwork& first, const XorNetwork& second, bool keep_depth,
                         const Synthesis& synthesis, const Price& price = {});

/// The cheapest datapath found for both directions, given a network of each.
/// With `keep_depth`, nothing is put in series with them.
Datapath two_way_datapath(const DesignSpec& spec, const XorNetwork& forward, const XorNetwork& inverse,
                          bool keep_depth, const Synthesis& synthesis, const Price& price = {});

/// `networks` are those of spec.maps(). `row`, if it computes the first row, is used unless a smaller is
/// found.
SerialDatapath serial_datapath(const DesignSpec& spec, const std::vector<XorNetwork>& networks,
                               const Synthesis& synthesis,
                               const std::optional<XorNetwork>& row = std::nullopt, const Price& price = {});

/// Gives a design that has its networks and its datapath those of the serial module, and of the row and
/// accumulate modules where they are written. `row` is as above.
void add_word_datapaths(Design& design, const Synthesis& synthesis,
                        const std::optional<XorNetwork>& row = std::nullopt);

}  // namespace mdsforge
