#pragma once

#include "mdsforge/design/cell_netlist.hpp"
#include "mdsforge/design/serial_datapath.hpp"
#include "mdsforge/design/software.hpp"

namespace mdsforge {

struct FrontPoint {
  int depth;
  int xors;
  int levels = 0;  ///< Of cells.
  double price = 0;
};

/// Every network of a design: what the emitters print.
struct Design {
  DesignSpec spec;
  std::vector<XorNetwork> networks;  ///< One for each of spec.maps().
  bool in_place = false;             ///< The networks are in-place programs.
  Datapath datapath{};
  SerialDatapath serial{};
  std::vector<FrontPoint> front{};  ///< The cheapest found for each number of levels, for the first map.
  std::string command{};            ///< What remakes the files; it is quoted at their top.
  std::vector<int>
      arrival{};  ///< When each input was taken to be ready; the depths of `front` count from there.
  Price price{};  ///< What it was optimised for.
  std::vector<Datapath> alternatives{};  ///< Others that do the same, and are shallower or otherwise built.
  std::optional<CellNetlist>
      netlist{};                     ///< The datapath in a library's cells, where it was optimised in those.
  SerialDatapath row{};              ///< Of the row module, where that is written.
  Accumulator accumulator{};         ///< Likewise.
  std::vector<Software> software{};  ///< One for each map; with none, the C has only `networks`.

  /// Of all columns and shares of the comb module.
  [[nodiscard]] int xors() const { return datapath.xors() * spec.all_columns(); }
  [[nodiscard]] double total_price() const { return datapath.price(price) * spec.all_columns(); }
};

}  // namespace mdsforge
