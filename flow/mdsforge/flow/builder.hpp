#pragma once

#include "mdsforge/flow/build.hpp"
#include "mdsforge/map/map_datapath.hpp"
#include "mdsforge/measure/cost.hpp"
#include "mdsforge/plan/make_design.hpp"
#include "mdsforge/search/candidate.hpp"

namespace mdsforge::flow {

/// Throws InputError when these options cannot go together, or with the costing.
void check_combination(const BuildParams& params, const Costing& costing);
/// The parameter that asks for a clock target, for a message.
std::string name_of(const ClockTarget& target);
/// A search knows no library, so a clock target reaches it as a depth: as many gates as fit the period, where
/// every matrix can meet that, and otherwise the least that any can. A costing that has a bound keeps it.
Costing costing_for_speed(Costing costing, int layer_bits, const BuildParams& build, const Workers& workers);
/// With `liberty` as the first file.
LibraryParams library_of(const BuildParams& params);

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
