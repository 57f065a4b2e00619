#pragma once

#include "mdsforge/design/clock_target.hpp"
#include "mdsforge/design/design_report.hpp"
#include "mdsforge/design/module_interface.hpp"

namespace mdsforge {

/// The map y = matrix x + constant.
struct AffineMap {
  BitMatrix matrix;
  BitVector constant;

  bool operator==(const AffineMap&) const = default;
};

/// What a user's module computes, if it is affine from port to port.
struct ModuleFunction {
  ModuleInterface declared;
  Pins pins;
  std::vector<AffineMap> maps;  ///< One map for each value of all mode inputs together.
};

/// New logic for some affine maps, one for each value of the modes.
struct AffineLogic {
  XorNetwork datapath{};  ///< Its inputs are the data, and then the constants.
  std::vector<bool> constants{};
  BitVector inverted{};     ///< The outputs that are the complement of the datapath's.
  std::vector<int> ways{};  ///< The way of the datapath for each mode. Modes with equal maps share one.
};

/// LUTs with this many inputs are counted on iCE40, and wider ones on Xilinx.
inline constexpr int kInputsOfSmallLut = 4;

/// The size and the delay of some logic, in units that the context gives.
struct Figures {
  double size = 0;
  double delay = 0;

  auto operator<=>(const Figures&) const = default;
};

/// What is known of a region's matrix as a diffusion layer.
struct LayerIdentity {
  std::string name{};     ///< A name in the catalogue, up to the order of the bits. It may be empty.
  int word_bits = 0;      ///< The size of the words that the branch number counts.
  int branch_number = 0;  ///< It is 0 if it is not known.
  bool mds = false;
  bool has_more = false;  ///< The region has other sums too, such as the addition of a key.
};

/// An affine region of a design, and what became of it.
struct RegionReport {
  std::string module;
  std::string settings{};  ///< The module's parameters.
  int instances = 1;
  std::string place{};  ///< FILE:LINES, or empty if the netlist does not say.
  int inputs = 0;       ///< The number of bits.
  int outputs = 0;
  std::vector<std::string> input_names{};
  std::vector<std::string> output_names{};
  std::vector<std::string> mode_names{};
  std::vector<AffineMap> maps{};  ///< The different maps that its modes choose among.
  LayerIdentity identity{};

  Figures original{};  ///< Both are of one instance of the region alone.
  Figures chosen{};
  bool replaced = false;
  std::string reason{};             ///< Why it stays as it is.
  std::optional<Figures> slower{};  ///< The smallest logic found, if it was passed over for being slower.
};

/// What the tools measured of a whole design. Only what its price needs is measured, unless it is affine.
struct DesignCost {
  Figures figures{};            ///< These are in the report's units.
  int xors = 0;                 ///< Its XOR gates, as yosys counts them.
  int depth = 0;                ///< The most gates on a path, as it is written.
  std::optional<double> mhz{};  ///< Its routed clock rate on an iCE40, for the slowest clock.
  std::optional<ModuleCost> in_full{};
};

/// Everything that the report and the JSON of a replacement say.
struct ReplacementReport {
  /// How designs are compared.
  enum class Measure {
    gates,  ///< Gates and their levels, as written.
    area,   ///< Area and critical path in a cell library.
    luts,   ///< LUTs and their levels, for no FPGA in particular.
    ice40_luts,
    xilinx_luts
  };

  std::string top{};
  std::string command{};
  Measure measure = Measure::gates;
  std::string library{};  ///< The name of the cell library, if one was used.
  ClockTarget target{};
  /// The user's file that each written one takes the place of. That is empty for a translation of VHDL.
  std::map<std::string, std::string> replaces{};
  std::vector<std::string> remarks{};  ///< Sentences on how to use the files, and on what was not measured.
  std::optional<ModuleFunction> function{};
  std::vector<RegionReport> regions{};
  DesignCost original{};
  DesignCost replacement{};  ///< With a clock target, `in_full` has the area and the path of the netlist.
  std::vector<Check> checks{};

  [[nodiscard]] std::string netlist_file() const { return "syn/" + top + ".v"; }
  [[nodiscard]] bool keeps_original() const { return std::ranges::none_of(regions, &RegionReport::replaced); }

  /// Both designs in the measure that the replacement was optimised for.
  struct Comparison {
    std::string unit;
    double original;
    double replacement;

    [[nodiscard]] bool better() const { return replacement < original; }
  };
  [[nodiscard]] Comparison comparison() const;
  [[nodiscard]] bool better() const { return target.wanted() ? comparison().better() : !keeps_original(); }
};

std::string size_unit(ReplacementReport::Measure measure);
std::string delay_unit(ReplacementReport::Measure measure);

}  // namespace mdsforge
