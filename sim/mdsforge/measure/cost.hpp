#pragma once

#include "mdsforge/measure/cell_library.hpp"

namespace mdsforge {

/// A module that goes through the tools, with what they have measured of it so far.
struct Specimen {
  VerilogModule verilog;
  int copies = 1;      ///< How many times synthesis repeats the logic in its text.
  bool small = false;  ///< As in CellLibrary::synthesise().
  std::optional<TimedModule> timed{};
  std::map<Fpga, int> luts{};

  /// All of its figures must have been measured.
  [[nodiscard]] ModuleCost cost() const;
};

/// The measurements that measure_specimens() is to make.
struct Measurements {
  std::vector<Specimen*> timed{};    ///< These are synthesised in the library's cells and timed.
  std::vector<Specimen*> counted{};  ///< The LUTs of these are counted in each of the families.
  std::vector<Fpga> families{Fpga::xilinx, Fpga::ecp5, Fpga::ice40};
};

/// Runs the tools side by side. A figure that a specimen already has is not measured again.
void measure_specimens(const CellLibrary& library, const Measurements& wanted);

/// One module of a design, or of a baseline.
struct DesignSpecimen : Specimen {
  MeasuredPoint::Kind kind;
  Architecture architecture;
  int xors;
  int depth;
};

/// What a user would have without an optimiser. A design is measured against these.
struct Baselines {
  Design plain;                        ///< The design in which every output is summed on its own.
  std::vector<DesignSpecimen> comb{};  ///< The comb module of each baseline, already timed.
};

/// Synthesises the comb modules of the plain design and of the word-level datapath, in that order.
Baselines time_baselines(const CellLibrary& library, Design plain,
                         const std::optional<XorNetwork>& word_level);

/// One of the best mappings of a datapath to the library's cells, as OpenSTA timed it.
struct Finalist {
  XorNetwork datapath;
  CellNetlist netlist;
  TimedModule timed;
  bool chosen = false;  ///< Whether it is the design's netlist.
  bool fast = false;    ///< Whether it is its fast netlist.
};

/// Measures the area, critical path and LUTs of each module and its baselines. The table's points of area
/// against delay are the synthesised comb modules and the best of `netlists`.
CostTable measure_cost(const CellLibrary& library, const Design& design, const Baselines& baselines,
                       const std::vector<Finalist>& netlists = {});

}  // namespace mdsforge
