#pragma once

#include "mdsforge/design/serial_datapath.hpp"

namespace mdsforge {

struct FrontPoint {
  int depth;
  int xors;
};

/// Every network of a design: what the emitters print.
struct Design {
  DesignSpec spec;
  std::vector<XorNetwork> networks;  ///< One for each of spec.maps().
  bool in_place = false;             ///< The networks are in-place programs.
  Datapath datapath{};
  SerialDatapath serial{};
  std::vector<FrontPoint> front{};  ///< The fewest gates found for each depth, for the first map.
  std::string command{};            ///< What remakes the files; it is quoted at their top.
  std::vector<int>
      arrival{};  ///< When each input was taken to be ready; the depths of `front` count from there.
  Price price{};  ///< What it was optimised for.
};

}  // namespace mdsforge
