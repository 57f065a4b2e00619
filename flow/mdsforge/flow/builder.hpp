#pragma once

#include "mdsforge/flow/build_params.hpp"
#include "mdsforge/map/map_datapath.hpp"
#include "mdsforge/measure/cost.hpp"
#include "mdsforge/plan/make_design.hpp"

namespace mdsforge::flow {

/// The way from a layer to a verified folder.
class Builder {
 public:
  /// Refuses, before any time is spent, whatever would stop a layer of that size from being verified and
  /// written.
  Builder(BuildParams params, int layer_bits, const Workers& workers, const Budget& budget,
          const Observer& observer);

  /// Optimises, emits, verifies, measures and writes. `least_depth` holds the layer to its least depth, and
  /// `search` tells the reports how it was found.
  [[nodiscard]] Built build(const Layer& layer, mdsforge::DesignParams plan, bool least_depth,
                            const std::string& search = "") const;

 private:
  [[nodiscard]] bool cost_is_asked() const;
  [[nodiscard]] MapParams mapping_of(const Design& design, const OptimizeParams& optimizer,
                                     double share) const;
  void check(Built& built) const;
  void measure(DesignReport& report, std::optional<Baselines> baselines, std::vector<Finalist> finalists,
               const OptimizeParams& optimizer) const;

  BuildParams params_;
  const Observer& observer_;
  bool leads_;
  ToolLimits limits_;
  std::optional<CellLibrary> library_;
};

}  // namespace mdsforge::flow
