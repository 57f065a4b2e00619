#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/circuit/price.hpp"
#include "mdsforge/circuit/xor_network.hpp"
#include "mdsforge/design/design_spec.hpp"

namespace mdsforge {

/// The logic of one column of the comb and round modules. Signals are numbered as in an XorNetwork.
struct Datapath {
  struct Node {
    int left;
    int right;
    bool selects;        ///< Gives `right` when inverse_i is high and `left` otherwise; else their XOR.
    bool inner = false;  ///< A partial sum within a cell, as in an XorNetwork.
    int control = 0;     ///< Among more than two ways: it selects when the way is this plus 1.
  };
  int inputs = 0;
  std::vector<Node> nodes{};
  std::vector<int> outputs{};
  std::string sharing{};  ///< How the two directions share logic, in a sentence.

  /// An empty datapath: its outputs are its inputs.
  static Datapath wires(int width);
  /// Sends the outputs through a network. When that has two outputs for each input, inverse_i picks a half.
  Datapath& then(const XorNetwork& network);
  /// The same for a network of any width, whose outputs are those of so many ways in turn. An output that is
  /// zero in one way must be so in all.
  Datapath& then(const XorNetwork& network, int ways);

  [[nodiscard]] int multiplexers() const;
  [[nodiscard]] int xors() const { return static_cast<int>(nodes.size()) - multiplexers(); }
  [[nodiscard]] double price(const Price& price) const;
  /// For each signal, the longest path to it in nodes.
  [[nodiscard]] std::vector<int> levels() const;
  /// The longest path to any output, multiplexers included.
  [[nodiscard]] int depth() const;

  [[nodiscard]] bool is_inner(int signal) const { return signal >= inputs && nodes[signal - inputs].inner; }
  /// What the cell or multiplexer that ends in this signal reads, but for inverse_i.
  [[nodiscard]] std::vector<int> terms(int signal) const;
  /// Of XOR gates, by their number of inputs.
  [[nodiscard]] std::vector<int> cell_counts() const;
  /// As depth(), with a whole cell as one level.
  [[nodiscard]] int cell_depth() const;
  /// The gates that are at work in one way; way 1 is that of a high inverse_i.
  [[nodiscard]] XorNetwork network(int way = 0) const;
};

/// Two networks on the same inputs, the outputs of the first coming first.
XorNetwork beside(const XorNetwork& first, const XorNetwork& second);

}  // namespace mdsforge
