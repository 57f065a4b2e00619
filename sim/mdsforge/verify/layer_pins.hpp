#pragma once

#include "mdsforge/prove/readings.hpp"
#include "mdsforge/user/pins.hpp"

/// Matches the ports of a user's module to a layer.
namespace mdsforge {

/// Decides the role of each port. Throws InputError unless the data ports have the widths of the layer's
/// columns, and the outputs depend on no other input that is not tied.
Pins pins_for(const Layer& layer, const Netlist& netlist, const UserRtl& rtl);

/// The order of the bits in data ports that hold some columns of a layer.
class DataOrder {
 public:
  /// Each column has `column_bits` bits.
  DataOrder(const UserRtl& rtl, int column_bits, int word_bits);

  /// From the order of the ports to one column after another, each with word 0 lowest.
  template <class Bits>
  [[nodiscard]] Bits from_ports(const Bits& bits) const {
    Bits result = bits;
    for (std::size_t k = 0; k < places_.size(); ++k) result[k] = bits[places_[k]];
    return result;
  }
  [[nodiscard]] BitVector to_ports(const BitVector& bits) const;

 private:
  std::vector<int> places_;  // The place in the ports of each bit.
};

/// Unrolls the module, and puts its inputs and outputs in the layer's order.
CombLogic as_layer(const Layer& layer, const Netlist& netlist, const Pins& pins, const UserRtl& rtl);

/// Tries other ties, outputs, columns, word orders, layouts and latencies for a few seconds, starting with
/// those nearest to `rtl`. Returns the first settings with which every reading is proved.
std::optional<UserRtl> find_passing(const Layer& layer, const std::vector<Reading>& readings,
                                    const UserRtl& rtl, const ToolLimits& limits);

}  // namespace mdsforge
