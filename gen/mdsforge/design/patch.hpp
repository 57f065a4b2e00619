#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace mdsforge {

/// What one node of single-bit logic does.
enum class GateKind {
  zero,
  one,
  undefined,  ///< The x of Verilog.
  source,     ///< A value from outside the logic, such as a port or a register.
  copy,
  invert,
  sum,  ///< The XOR of its operands.
  both,
  either,
  select  ///< Its operands are the select input, the value while that is low, and the value while it is high.
};

/// One bit of a module's wire, which is given by its number in a list of wires.
struct WireBit {
  int wire = -1;
  int bit = 0;

  auto operator<=>(const WireBit&) const = default;
};

/// A wire of an elaborated module, and what new logic may do with it.
struct NamedWire {
  enum class Use {
    hidden,    ///< New logic cannot name it.
    readable,  ///< New logic may read it.
    writable,  ///< New logic may read it, or drive any of its bits in place of the old logic.
    /// It does not exist in the original. While its switch is high, one assignment to a register takes this
    /// wire in place of its own right-hand side. New logic that drives it must therefore drive all of it.
    stand_in,
    stand_in_switch
  };

  std::string name{};
  int width = 1;
  Use use = Use::hidden;
  /// Wires with the same group are changed together: the elements of an array, or a switch and its stand-ins.
  std::string group{};
  std::string label{};  ///< Its name for a report. It is empty if the source gives it none.
  bool kept = false;    ///< It is marked to be kept.
};

/// What the source of an elaborated module allows.
struct ModuleRights {
  std::string source_name{};
  /// The values of its parameters, such as "WIDTH=8". Modules with the same source and values are one.
  std::string settings{};
  bool kept = false;            ///< It is marked to be kept whole, with all that it instantiates.
  bool keeps_boundary = false;  ///< It is marked to stay a module of its own.
  std::string obstacle{};       ///< Why its text cannot be changed, or an empty string.
  /// Both get a name from the netlist. The first fills in the rest of the wire.
  std::function<void(NamedWire&)> classify{};
  std::function<bool(const std::string& instance)> keeps_instance{};
  /// Whether driving a wire gives its old driver a new name. That rules out a wire that a register drives in
  /// part.
  bool renames_drivers = true;
};

/// An instance of this black box shows the value of a constant in the module that holds it. It is no part of
/// the logic.
inline constexpr const char* kProbeModule = "mdsforge_probe";

/// The parameters of each such instance in one module, by the instance's name. A value is binary digits, or a
/// string as yosys's JSON has it.
using Probes = std::map<std::string, std::map<std::string, std::string>>;

/// Says what may be done with the module that has this name in the netlist.
using RightsOf = std::function<ModuleRights(const std::string& name, const Probes& probes)>;

/// New logic for one module. It reads some of the module's wires, and drives others.
struct Patch {
  struct Gate {
    GateKind kind;
    std::vector<int> operands{};  ///< Earlier gates.
    WireBit read{};               ///< What a source reads. It gets the value of the old logic.
    /// A sum that must stay one cell. Synthesis would otherwise take a network of wide cells apart.
    bool rigid = false;
  };
  /// A sentence on the gates from `first` up to the next remark.
  struct Remark {
    int first;
    std::string text;
  };

  std::vector<NamedWire> wires{};
  std::vector<Gate> gates{};
  std::map<WireBit, int> writes{};
  std::vector<Remark> remarks{};

  /// Counts the gates of two or more operands, and the most of them on a path. A sum counts as the tree of
  /// two-input gates that it needs, unless it is `in_cells`.
  [[nodiscard]] std::pair<int, int> gates_and_depth(bool in_cells = false) const;
};

}  // namespace mdsforge
