#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mdsforge/emit/serial_datapath.hpp"
#include "mdsforge/optimize/optimize.hpp"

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
};

struct DesignParams {
  OptimizeParams optimizer{};  ///< Its budget covers all networks; its start is for the layer itself.
  std::optional<XorNetwork> inverse{};     ///< A network of the inverse to improve.
  std::optional<XorNetwork> serial_row{};  ///< A network of the first row to improve.
};

/// Optimises the layer, its inverse where that is wanted, and the parts of the serial module.
Design make_design(const DesignSpec& spec, const DesignParams& params = {});

/// The same architectures with every output summed on its own: what one writes without an optimiser.
Design plain_design(const DesignSpec& spec);

/// Every output as a balanced tree of its own.
XorNetwork direct_network(const BitMatrix& matrix);

}  // namespace mdsforge
