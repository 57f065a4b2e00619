#pragma once

#include "mdsforge/design/clock_target.hpp"
#include "mdsforge/design/design_report.hpp"
#include "mdsforge/design/module_interface.hpp"

namespace mdsforge {

/// y = matrix x + constant.
struct AffineMap {
  BitMatrix matrix;
  BitVector constant;

  bool operator==(const AffineMap&) const = default;
};

/// What someone's own module computes.
struct ModuleFunction {
  ModuleInterface declared;
  Pins pins;
  std::vector<AffineMap> maps;  ///< One for each value of the modes together.
};

/// New logic for such a module.
struct Replacement {
  ModuleFunction function;
  Datapath datapath{};  ///< Its inputs are the data, and then the constants.
  std::vector<bool> constants{};
  BitVector inverted{};                  ///< The outputs that are the complement of the datapath's.
  std::vector<int> ways{};               ///< The datapath's way for each mode.
  Price price{};                         ///< What it was optimised for.
  std::vector<Datapath> alternatives{};  ///< Others that do the same, and are shallower.
  std::optional<CellNetlist>
      netlist{};  ///< With the inversions, where it was optimised in a library's cells.
  std::string command{};

  [[nodiscard]] const std::string& name() const { return function.declared.name; }
};

/// Everything that the report and the JSON of a replacement say.
struct ReplacementReport {
  struct Cost {
    std::string library;
    ModuleCost original;
    ModuleCost replacement;
  };

  Replacement replacement;
  ClockTarget target{};
  int original_xors = 0;  ///< As yosys counts them, with the ties held.
  int xors = 0;           ///< Likewise.
  std::vector<Check> checks{};
  std::optional<Cost> cost{};

  /// Both modules in what the replacement was optimised for, or else in XOR gates.
  struct Comparison {
    std::string unit;
    double original;
    double replacement;

    [[nodiscard]] bool better() const { return replacement < original; }
  };
  [[nodiscard]] Comparison comparison() const;
};

}  // namespace mdsforge
