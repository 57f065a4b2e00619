#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

namespace mdsforge {

/// A flat design that is cut at its ports, registers, latches, memories and black boxes. What comes out of
/// one of those is a variable, and what goes in is an end. Everything between is combinational.
struct CutCircuit {
  /// The first two nodes are the constants.
  static constexpr int kLow = 0;
  static constexpr int kHigh = 1;

  struct Node {
    enum class Op {
      constant,
      variable,
      exclusive_or,
      both,
      either,
      select,  ///< Its operands are the values for low and for high, and then the select input.
      opaque  ///< One bit of a cell such as a multiplier, of which only its label and its operands are known.
    };
    Op op;
    std::vector<int> operands{};
    std::string label{};  ///< It names a variable or an opaque function in the same way in any design.
  };
  /// A place where the logic ends.
  struct End {
    std::string kind{};  ///< The type of its cell, with the parameters and any initial value.
    /// The node on each input. The drivers of a net that has several are all under the empty name.
    std::multimap<std::string, int> pins{};
  };

  std::vector<Node> nodes{{Node::Op::constant}, {Node::Op::constant}};  ///< Each comes after its operands.
  std::map<std::string, End> ends{};  ///< By a name such as "the register q[3]".
  /// The node of each bit of each wire, or a negative number if no end depends on that bit.
  std::unordered_map<std::string, std::vector<int>> wires{};
  std::vector<std::string> clocks{};  ///< The input bits that reach the clock of a register, as in "clk[0]".

  int registers = 0;
  /// These count what an output depends on. An inverter is no gate.
  int xors = 0;
  int gates = 0;
  int depth = 0;
};

/// Reads `top` and the modules below it, in RTLIL from the script whole_gates.ys. Every x is one variable,
/// and every z or undriven net another. The wires that yosys has named are listed only `with_private_names`.
/// Throws CheckFailure on a combinational loop.
CutCircuit cut_circuit_of(std::string_view design, const std::string& top, bool with_private_names = false);

}  // namespace mdsforge
