#pragma once

#include "mdsforge/circuit/price.hpp"
#include "mdsforge/design/cell_netlist.hpp"
#include "mdsforge/design/design_spec.hpp"
#include "mdsforge/design/serial_datapath.hpp"
#include "mdsforge/design/software.hpp"

namespace mdsforge {

/// A point of the Pareto front of price against depth.
struct FrontPoint {
  int depth;
  int xors;
  int levels = 0;  ///< The depth when a whole cell counts as one level.
  double price = 0;
};

/// All the networks of a design. This is what the emitters print.
struct Design {
  DesignSpec spec;
  std::vector<XorNetwork> networks;  ///< One network for each of spec.maps().
  bool in_place = false;             ///< Whether those networks are in-place programs.
  XorNetwork datapath{};  ///< One column of the comb, round and pipe modules. Its way k computes map k.
  SerialDatapath serial{};
  std::vector<FrontPoint> front{};  ///< The cheapest network found for the first map at each depth.
  std::string command{};            ///< The command that remakes the files, which is quoted at their top.
  std::vector<int> arrival{};       ///< When each input is ready. The depths in `front` include these times.
  Price price{};                    ///< The price for which the networks were optimised.
  std::vector<XorNetwork> alternatives{};  ///< Shallower datapaths that compute the same maps.
  std::optional<CellNetlist> netlist{};    ///< The datapath in a library's cells, under a clock target.
  SerialDatapath row{};                    ///< It is empty unless the row module is written.
  Accumulator accumulator{};               ///< It is empty unless the accumulate module is written.
  std::vector<Software> software{};  ///< One for each map. Without any, the C is made from `networks` alone.
  std::string sharing{};             ///< A sentence on how the two directions share the datapath.
  std::optional<CellNetlist> fast_netlist{};  ///< Of all netlists found, that of least area times delay.

  /// The datapath, or the alternative with the fewest levels if that has fewer.
  [[nodiscard]] const XorNetwork& shallowest() const {
    const XorNetwork* best = &datapath;
    for (const XorNetwork& other : alternatives) {
      if (other.cell_depth() < best->cell_depth()) best = &other;
    }
    return *best;
  }
  [[nodiscard]] bool has_shallower() const { return shallowest().cell_depth() < datapath.cell_depth(); }

  /// These count all columns and shares of the comb module.
  [[nodiscard]] int xors() const { return datapath.xors() * spec.all_columns(); }
  [[nodiscard]] int multiplexers() const { return datapath.multiplexers() * spec.all_columns(); }
  [[nodiscard]] double total_price() const { return price.of(datapath) * spec.all_columns(); }
};

}  // namespace mdsforge
