#pragma once

#include <optional>
#include <vector>

#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge {

/// A sequence of steps `wire[target] ^= wire[source]` on the input wires. Output i is then wire outputs[i].
struct InPlaceProgram {
  struct Step {
    int target;
    int source;
    bool operator==(const Step&) const = default;
  };

  std::vector<Step> steps;
  std::vector<int> outputs;  ///< A permutation of the wires.

  [[nodiscard]] int wires() const { return static_cast<int>(outputs.size()); }
  /// The fewest layers, each a set of steps on disjoint wires, that keep the order of the steps on every
  /// wire. That is its depth as a CNOT circuit, and is more than that of network(), where a value can be read
  /// by several gates at once.
  [[nodiscard]] int layers() const;
  /// For each step, the earliest of those layers that it can be in, counted from 0.
  [[nodiscard]] std::vector<int> layer_of_steps() const;
  /// The same steps, sorted by those layers.
  [[nodiscard]] InPlaceProgram in_layer_order() const;
  /// The network with one gate for each step, whose left operand is the target's old value.
  [[nodiscard]] XorNetwork network() const;
  /// The steps in reverse, which compute the inverse.
  [[nodiscard]] InPlaceProgram inverse() const;
  /// The program of the transposed matrix.
  [[nodiscard]] InPlaceProgram transposed() const;

  /// Undoes network(). Returns nothing when a gate's left operand is read again later.
  static std::optional<InPlaceProgram> from_network(const XorNetwork& network);
};

}  // namespace mdsforge
