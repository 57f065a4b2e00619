#pragma once

#include <cmath>

#include "mdsforge/flow/build_stages.hpp"
#include "mdsforge/regions/find_regions.hpp"

namespace mdsforge::flow {

/// How regions are to be rebuilt.
struct RegionGoal {
  ReplacementReport::Measure measure;
  bool least_depth = false;  ///< Each region gets its own least depth as the bound.
  bool any_depth = false;
  /// The critical path of the whole original, if it is known. A region alone may be measured as slower.
  double longest_path = HUGE_VAL;

  [[nodiscard]] bool counts_luts() const { return measure >= ReplacementReport::Measure::luts; }
};

/// What was found for one region. The figures are those of the region alone.
struct RegionFindings {
  struct Candidate {
    XorNetwork datapath;
    Figures figures;
  };

  Figures original{};
  /// The best candidate that is better than the original and no slower, if there is one.
  std::optional<Candidate> careful{};
  /// The same among those that are no slower than the design's slowest path seems to allow.
  std::optional<Candidate> bold{};
  /// The same with a little more slack, since that is only an estimate.
  std::optional<Candidate> hopeful{};
  /// All that are smaller than the original and about as fast, the fastest first.
  std::vector<Candidate> by_speed{};
  std::optional<Figures> slower{};  ///< The smallest, if it was passed over for being slower.
};

/// Optimises a region within its own arrival times and deadlines, and measures each candidate as it does the
/// original. A bound on the depth in `optimizer` takes the place of that timing.
RegionFindings try_region(const DesignRegions& whole, const Region& region, OptimizeParams optimizer,
                          const RegionGoal& goal, const BuildStages& stages);

}  // namespace mdsforge::flow
