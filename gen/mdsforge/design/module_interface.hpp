#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "mdsforge/algebra/bit_matrix.hpp"

namespace mdsforge {

/// The declaration of a user's module.
struct ModuleInterface {
  /// A Verilog range, [left:right].
  struct Range {
    int left = 0;
    int right = 0;

    [[nodiscard]] int size() const { return std::abs(left - right) + 1; }
    bool operator==(const Range&) const = default;
  };
  /// A port's bits are numbered from the least significant bit of the element whose indices are lowest.
  struct Port {
    std::string name;
    bool input;
    Range bits{};  ///< The packed range of one element.
    bool is_signed = false;
    std::vector<Range> array{};  ///< The unpacked dimensions.

    [[nodiscard]] int width() const;
    bool operator==(const Port&) const = default;
  };
  /// A parameter, with the value that it had when the module was read, as Verilog.
  struct Parameter {
    std::string name;
    std::string value;
  };

  std::string name{};
  std::vector<Port> ports{};
  std::vector<Parameter> parameters{};
  /// The unpacked dimensions of the parameters that are arrays.
  std::map<std::string, std::vector<Range>> parameter_arrays{};
};

/// The indices of each element of an array, lowest first: "[0][0]", "[0][1]" and so on. A signal that is not
/// an array has one element, with an empty text.
std::vector<std::string> index_lists(const std::vector<ModuleInterface::Range>& array);

/// The role of each port of such a module. The first port of a list holds its lowest bits.
struct Pins {
  using Ports = std::vector<ModuleInterface::Port>;
  struct Tie {
    ModuleInterface::Port port;
    BitVector value;
  };

  Ports inputs{};
  Ports outputs{};
  std::vector<Tie> ties{};
  Ports modes{};   ///< Inputs that choose among maps, read beside the data.
  Ports unused{};  ///< Inputs on which no data output depends, and outputs that are no data.
  std::string clock{};
  int latency = 0;  ///< The rising edges of the clock from the inputs to the outputs.
};

/// Every input as data, and every other port as an output.
Pins all_ports(const ModuleInterface& module);

int width_of(const Pins::Ports& ports);
/// The names of the ports as in Verilog: "x", or "{high, low}".
std::string names_of(const Pins::Ports& ports);

/// Tells `wiring` how a test bench connects each port but the clock. It calls join(port, vector, first bit)
/// for the data and then the modes, and hold(port, value) for the other inputs. An unused input is held low.
template <class Wiring>
void wire_up(const Pins& pins, Wiring& wiring, const std::string& x, const std::string& y) {
  const auto join = [&](const Pins::Ports& ports, const std::string& vector, int at) {
    for (const ModuleInterface::Port& port : ports)
      wiring.join(port, vector, std::exchange(at, at + port.width()));
  };
  join(pins.inputs, x, 0);
  join(pins.modes, x, width_of(pins.inputs));
  join(pins.outputs, y, 0);
  for (const auto& [port, value] : pins.ties) wiring.hold(port, value);
  for (const ModuleInterface::Port& port : pins.unused) {
    if (port.input) wiring.hold(port, BitVector(port.width()));
  }
}

}  // namespace mdsforge
