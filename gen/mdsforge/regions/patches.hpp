#pragma once

#include "mdsforge/regions/find_regions.hpp"

namespace mdsforge {

/// A region with its new logic, whose inputs and outputs are in the region's order.
struct RebuiltRegion {
  Region region;
  AffineLogic logic;
  std::string remark{};  ///< A sentence that says what it is.
};

/// Which of the cells of a network synthesis must keep as they are.
enum class Rigidity {
  none,
  inner,  ///< A cell with inputs to spare is left free if it drives an output, so it can merge with what
          ///< follows.
  all
};

/// The new logic of one module, in which these regions of it are rebuilt. No two may share a gate.
Patch patch_of(const DesignRegions& whole, int module, const std::vector<RebuiltRegion>& regions,
               Rigidity rigidity, int cell_inputs);

/// Both give a region alone, from a wire x with its inputs and then its modes, to a wire y. The first has its
/// gates as the source has them.
Patch original_alone(const DesignRegions& whole, const Region& region);
Patch rebuilt_alone(const AffineLogic& logic, Rigidity rigidity, int cell_inputs);

/// The region's own sums as a network, if it has no modes.
std::optional<XorNetwork> network_of(const DesignRegions& whole, const Region& region);

}  // namespace mdsforge
