#pragma once

#include <array>

#include "mdsforge/circuit/in_place_program.hpp"

namespace mdsforge {

/// Rows and columns are both called lines, and these numbers tell the two sides of a matrix apart.
inline constexpr int kRows = 0;
inline constexpr int kColumns = 1;

/// A matrix as a product of in-place steps on the inputs, a core, and in-place steps on the outputs. Adding
/// one column of the core to another gives a step on the inputs, and adding a row gives one on the outputs.
struct Factorisation {
  using Step = InPlaceProgram::Step;

  BitMatrix core;
  /// For each side, the additions that have turned the matrix into the core, in the order made.
  std::array<std::vector<Step>, 2> additions{};

  /// Makes these additions to the core.
  void add(int side, const std::vector<Step>& steps);

  /// Returns the network of the whole matrix, given one of the core.
  [[nodiscard]] XorNetwork around(const XorNetwork& core_network) const;
  /// Returns the program of the whole matrix, once the core is a permutation.
  [[nodiscard]] InPlaceProgram program() const;
};

}  // namespace mdsforge
