#pragma once

#include "mdsforge/map/map_datapath.hpp"
#include "mdsforge/measure/cost.hpp"

namespace mdsforge::flow {

/// Maps a design's datapath, its alternatives and its plain equations to the library, with the baselines'
/// paths as landmarks, and has OpenSTA time the finalists. Gives none after a stop.
std::vector<Finalist> find_netlists(const Design& design, const CellLibrary& library,
                                    const Baselines& baselines, MapParams params);

/// Marks the finalist that suits the target best, and builds the design on it: its Verilog, C and circuit
/// files then have the netlist's own network. Throws PeriodUnmet.
void adopt_netlist(Design& design, std::vector<Finalist>& finalists, const ClockTarget& target);

}  // namespace mdsforge::flow
