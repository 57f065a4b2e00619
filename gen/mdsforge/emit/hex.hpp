#pragma once

#include <string>

#include "mdsforge/algebra/bit_matrix.hpp"

namespace mdsforge {

/// The words of a vector in hex, word 0 first: "(db, 13, 53, 45)".
std::string format_words(const BitVector& bits, int word_bits);
/// The whole vector as one hex number, bit 0 last.
std::string format_hex(const BitVector& bits);

}  // namespace mdsforge
