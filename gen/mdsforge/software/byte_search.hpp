#pragma once

#include <optional>

#include "mdsforge/base/random.hpp"
#include "mdsforge/circuit/xor_network.hpp"
#include "mdsforge/families/layer.hpp"
#include "mdsforge/run/budget.hpp"
#include "mdsforge/software/byte_builder.hpp"

namespace mdsforge {

/// A program on planes grows with the square of this, and past it bit-slicing is faster on any processor.
inline constexpr int kMostPlanes = 32;

/// Returns the cheapest program found on planes. A plane holds the same byte of many vectors, and there may
/// be at most kMostPlanes. The search stops within a fraction of a second, even if the budget allows more.
ByteProgram program_on_bytes(const ByteMatrix& matrix, ByteProducts method, Random& random,
                             const Budget& budget);

/// Does the same on whole vectors. It returns nothing unless they fill a lane and few different maps suffice.
std::optional<ByteProgram> program_on_vectors(const ByteMatrix& matrix, ByteProducts method, Random& random,
                                              const Budget& budget);

/// Returns the shortest program found for one vector in ordinary registers of 32 or 64 bits, or nothing if it
/// would be too long. The search also starts from the map's network, and from the `programs` that the two
/// functions above have given.
std::optional<ByteProgram> program_in_registers(const Layer& map, const XorNetwork& network,
                                                const std::vector<ByteProgram>& programs, int register_bits,
                                                Random& random, const Budget& budget);

}  // namespace mdsforge
