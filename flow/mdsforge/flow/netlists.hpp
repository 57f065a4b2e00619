#pragma once

#include "mdsforge/map/map_datapath.hpp"
#include "mdsforge/measure/cost.hpp"

namespace mdsforge::flow {

/// The cells around a mapped datapath.
struct NetlistFinish {
  std::function<CellNetlist(const CellNetlist&)> add{};  ///< Adds them, before the netlist is timed.
  int decoder_depth = 0;                                 ///< The most of them on a path to the select input.
};

/// Maps datapaths that all compute matrix k in way k to the library, and has OpenSTA time the best mappings.
/// Returns none after a stop.
std::vector<Finalist> find_netlists(const std::vector<XorNetwork>& starts, const std::vector<BitMatrix>& ways,
                                    const CellLibrary& library, MapParams params,
                                    const NetlistFinish& finish = {});

/// Marks and returns the finalist that suits the target best. Throws PeriodUnmet.
const Finalist& choose_netlist(std::vector<Finalist>& finalists, const ClockTarget& target);

/// Maps a design's datapath, its alternatives and its plain equations to the library. The search also aims at
/// the delay of each baseline.
std::vector<Finalist> find_netlists(const Design& design, const CellLibrary& library,
                                    const Baselines& baselines, MapParams params);

/// Marks the finalist with the least area times delay, and gives it to the design as its fast netlist.
void adopt_fast_netlist(Design& design, std::vector<Finalist>& finalists);

/// Chooses a finalist and builds the design on it, so that its Verilog, C and circuit files have the
/// netlist's own network. Throws PeriodUnmet.
void adopt_netlist(Design& design, std::vector<Finalist>& finalists, const ClockTarget& target);

}  // namespace mdsforge::flow
