#pragma once

#include <string>
#include <vector>

#include "mdsforge/design/design.hpp"

namespace mdsforge {

// Each gives an SVG element, styled by the classes of report.html.

/// A square for each one, with lines between the words.
std::string draw_bit_pattern(const BitMatrix& matrix, int word_bits);
/// Inputs at the top, a row of gates for each level, outputs at the bottom. Empty when too large to read.
std::string draw_network(const XorNetwork& network, int word_bits);
/// XORs against depth, with the emitted circuit marked.
std::string draw_front(const std::vector<FrontPoint>& front, FrontPoint emitted);

}  // namespace mdsforge
