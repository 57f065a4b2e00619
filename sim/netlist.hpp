#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/tools.hpp"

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
    int select = kLow;  ///< Picks b when high.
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
  std::vector<Port> ports{};  ///< As declared.
  std::vector<Gate> gates{};  ///< Each after those that it reads.
  std::vector<Register> registers{};
  int xors = 0;  ///< Its XOR and XNOR cells.

  /// The nets of all input ports, or all output ports, the first declared lowest.
  [[nodiscard]] std::vector<int> side(bool input) const;
  /// Throws CheckFailure unless there is such a port.
  [[nodiscard]] const std::vector<int>& port(const std::string& name, bool input, int width) const;
};

/// Runs the yosys commands `reading` in `folder`, and takes the module `top` apart without optimising it.
/// Throws CheckFailure on source that yosys refuses, a loop, two drivers of a net, or a cell such as a latch.
Netlist read_netlist(const std::string& reading, const std::string& top, const std::filesystem::path& folder,
                     const ToolLimits& limits);

}  // namespace mdsforge
