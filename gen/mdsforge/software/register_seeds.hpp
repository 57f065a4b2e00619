#pragma once

#include "mdsforge/circuit/xor_network.hpp"
#include "mdsforge/families/layer.hpp"
#include "mdsforge/software/masked_sums.hpp"

namespace mdsforge {

/// Gives forms of a map for registers of so many bits, from which a walk can start. They are its diagonals,
/// Horner's rule on its entries, the steps of its equations or its recipe, those of its `programs` for vector
/// instructions, and the orbits of its network's gates. A form that would be too long is left out.
std::vector<MaskedSums> register_seeds(const Layer& map, const XorNetwork& network,
                                       const std::vector<ByteProgram>& programs, int register_bits);

}  // namespace mdsforge
