#pragma once

#include <optional>

#include "mdsforge/regions/logic.hpp"

namespace mdsforge {

/// One of yosys's own cells, such as $xor or $pmux.
struct YosysCell {
  std::string type;
  std::map<std::string, std::string> parameters;   ///< Each is binary digits, with the highest first.
  std::map<std::string, std::vector<int>> inputs;  ///< The nodes on each port, lowest bit first.
  int width;                                       ///< The width of its one output.
  int place;
};

/// Adds the gates of a bitwise cell, a multiplexer, a shift or a small read-only memory, and returns the bits
/// of its output. For any other cell, it adds and returns nothing.
std::optional<std::vector<int>> add_cell_gates(Logic& logic, const YosysCell& cell);

}  // namespace mdsforge
