#pragma once

#include "mdsforge/measure/cell_library.hpp"

namespace mdsforge {

/// What a design is measured against.
struct Baselines {
  Design plain;
  std::optional<Datapath> word_level{};
  std::vector<TimedModule> timed{};  ///< Of their comb modules, in that order.
};

/// Puts the comb module of each through synthesis.
Baselines time_baselines(const CellLibrary& library, Design plain, std::optional<Datapath> word_level);

/// A mapping of the comb module that has been timed.
struct Finalist {
  Datapath datapath;
  CellNetlist netlist;
  TimedModule timed;
  bool chosen = false;  ///< It is the design's netlist.
};

/// Of each module by itself, through synthesis.
std::vector<ModuleCost> measure_modules(const CellLibrary& library,
                                        const std::vector<VerilogModule>& modules);

/// Area, path and LUTs of each module and of the baselines, and the points of the comb module: those through
/// synthesis, and the best of `netlists`.
CostTable measure_cost(const CellLibrary& library, const Design& design, const Baselines& baselines,
                       const std::vector<Finalist>& netlists = {});

}  // namespace mdsforge
