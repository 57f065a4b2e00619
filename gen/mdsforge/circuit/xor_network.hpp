#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mdsforge/algebra/bit_matrix.hpp"

namespace mdsforge {

/// A DAG of two-input XOR gates. Signals are numbered inputs first, then gates in topological order.
///
/// A run of gates may form a cell: one sum of several terms, such as a LUT, whose partial sums nothing else
/// reads. Any other gate is a cell of two inputs.
class XorNetwork {
 public:
  /// Stands where a signal would, for the constant 0.
  static constexpr int kZero = -1;

  struct Gate {
    int left;
    int right;
  };

  XorNetwork() = default;
  explicit XorNetwork(int inputs) : inputs_(inputs) {}

  /// The signal a + b. No gate is added when an operand is zero or both are the same signal.
  int add_xor(int a, int b);
  /// The sum of the terms as one cell.
  int add_cell(std::span<const int> terms);
  void add_output(int signal) { outputs_.push_back(signal); }
  /// Copies `part` in, reading its inputs from `sources`; gives the signals of its outputs.
  std::vector<int> append(const XorNetwork& part, const std::vector<int>& sources);

  [[nodiscard]] int inputs() const { return inputs_; }
  [[nodiscard]] int signals() const { return inputs_ + static_cast<int>(gates_.size()); }
  [[nodiscard]] int xors() const { return signals() - inputs_; }
  [[nodiscard]] const std::vector<int>& outputs() const { return outputs_; }
  /// The operands of a signal that is not an input.
  [[nodiscard]] Gate gate(int signal) const { return gates_[signal - inputs_]; }

  /// Whether a signal is a partial sum within a cell. The next gate then has it on the left.
  [[nodiscard]] bool is_inner(int signal) const { return signal < std::ssize(inner_) && inner_[signal]; }
  /// The inputs of the cell that ends in this gate.
  [[nodiscard]] std::vector<int> terms(int signal) const;
  [[nodiscard]] int cells() const;
  /// As levels() and depth(), with a whole cell as one level.
  [[nodiscard]] std::vector<int> cell_levels(const std::vector<int>& arrival = {}) const;
  [[nodiscard]] int cell_depth(const std::vector<int>& arrival = {}) const;
  /// The same gates, with wider cells cut into cells of at most so many inputs.
  [[nodiscard]] XorNetwork in_cells_of(int most_inputs) const;

  /// When each signal is ready; inputs arrive at 0 unless `arrival` says otherwise.
  [[nodiscard]] std::vector<int> levels(const std::vector<int>& arrival = {}) const;
  [[nodiscard]] int depth(const std::vector<int>& arrival = {}) const;

  /// The map that the network computes, found by pushing GF(2) vectors through every gate.
  [[nodiscard]] BitMatrix matrix() const;
  [[nodiscard]] bool computes(const BitMatrix& expected) const { return matrix() == expected; }

  /// The network of the transposed matrix: every edge turned round, and each gate a cell.
  [[nodiscard]] XorNetwork transposed() const;
  /// A network of the inverse with no more gates, if each gate can be run backwards once two of its three
  /// signals are known. So it is for every in-place program.
  [[nodiscard]] std::optional<XorNetwork> reversed() const;
  /// Without the gates that no output needs.
  [[nodiscard]] XorNetwork pruned() const;

  /// A line of integers, as checkpoints store it.
  [[nodiscard]] std::string encode() const;
  static XorNetwork decode(const std::string& text);

 private:
  int copy_cell(const XorNetwork& from, int signal, const std::vector<int>& renamed);
  [[nodiscard]] int latest_output(const std::vector<int>& level) const;

  int inputs_ = 0;
  // A general graph class allocates three times for each gate, which was most of a run on a large matrix.
  std::vector<Gate> gates_;
  std::vector<int> outputs_;
  std::vector<bool> inner_;  // By signal; it ends at the last that is inner.
};

/// `second` applied to the outputs of `first`.
XorNetwork compose(const XorNetwork& first, const XorNetwork& second);

}  // namespace mdsforge
