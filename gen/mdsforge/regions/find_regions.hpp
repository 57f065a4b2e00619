#pragma once

#include "mdsforge/regions/reachability.hpp"
#include "mdsforge/regions/region.hpp"

namespace mdsforge {

/// A design with its affine regions.
struct DesignRegions {
  DesignLogic design;
  std::vector<Reachability> reach{};  ///< For each module.
  std::vector<int> instances{};       ///< For each module, how often the design has it.
  /// No two regions without modes share a gate. A region with modes holds some of them, and is another way to
  /// rebuild those.
  std::vector<Region> regions{};

  /// Finds the regions of a design as read_design_logic() gives it, and times them for cells of that many
  /// inputs. Sums that are too few to be improved make no region.
  DesignRegions(DesignLogic read, int cell_inputs);
  DesignRegions(const DesignRegions&) = delete;
  DesignRegions& operator=(const DesignRegions&) = delete;

  /// The name by which a report calls a node, which is that of the nearest wire. It has no wire if none is.
  [[nodiscard]] WireBit label_of(int module, int node) const;
};

}  // namespace mdsforge
