#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/design/module_interface.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// A flat module as yosys read it, in single-bit cells. Nets are numbers.
struct Netlist {
  /// The constants 0 and 1 are the first nets. A net that nothing drives has no known value.
  static constexpr int kLow = 0;
  static constexpr int kHigh = 1;

  struct Port {
    std::string name;
    bool input;
    std::vector<int> nets;  ///< Lowest bit first.
  };
  struct Gate {
    enum class Kind { exclusive_or, both, either, select };
    Kind kind;
    int output;
    int a;
    int b;
    int select = kLow;  ///< A multiplexer gives b when this is high, and a when it is low.

    /// If constant operands decide the gate, the net that its output equals. This holds for unknown operands
    /// too.
    [[nodiscard]] std::optional<int> folded() const;
  };
  /// Takes `next` on a rising edge of `clock`, and is `reset_value` at once while `reset` is low.
  struct Register {
    int output;
    int next;
    int clock;
    int reset = kHigh;
    int reset_value = kLow;
  };

  int nets = 2;
  std::vector<Port> ports{};  ///< In the order of their declaration.
  /// The gates that an output depends on, each after the gates that it reads.
  std::vector<Gate> gates{};
  std::vector<Gate> idle_gates{};  ///< The gates that no output depends on, in the same kind of order.
  std::vector<Register> registers{};
  int xors = 0;  ///< The number of XOR and XNOR cells that are not idle and have no constant input.
  std::map<int, std::string> causes{};     ///< Why a net that nothing drives is unknown.
  std::vector<Register> idle_registers{};  ///< The registers that no output depends on.
  /// It has a latch, a loop or a net with two drivers that no output depends on, whose connections are lost.
  bool hides_idle_logic = false;
  bool has_inner_ports = false;  ///< Some of its ports are nets within the module, as InnerNets describes.
  ModuleInterface declared{};    ///< The declaration, whose ports are in the order of `ports`.

  /// The nets of all input ports or of all output ports, starting with the port that is declared first.
  [[nodiscard]] std::vector<int> side(bool input) const;
  /// Counts the gates that have at least two varying inputs, and the most such gates on any path between
  /// ports or registers.
  [[nodiscard]] std::pair<int, int> gates_and_depth() const;
  /// The nets of a port. Throws CheckFailure unless a port has this name, direction and width.
  [[nodiscard]] const std::vector<int>& port(const std::string& name, bool input, int width) const;
};

}  // namespace mdsforge
