#pragma once

#include <optional>

#include "mdsforge/circuit/xor_network.hpp"
#include "mdsforge/families/layer.hpp"
#include "mdsforge/software/masked_sums.hpp"

namespace mdsforge {

/// Gives the network as sums of whole rotated vectors, if the map commutes with a rotation of its words.
std::optional<MaskedSums> by_orbits(const Layer& map, const XorNetwork& network, int register_bits);

}  // namespace mdsforge
