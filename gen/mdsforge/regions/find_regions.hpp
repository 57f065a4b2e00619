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

  /// The name by which a report calls a node, which is that of one of its copies. Failing those, if it
  /// `looks_ahead`, it is the name of what the node leads to. The result has no wire if there is no such
  /// name.
  [[nodiscard]] WireBit label_of(int module, int node, bool looks_ahead) const;
};

}  // namespace mdsforge
