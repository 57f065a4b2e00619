#pragma once

#include "mdsforge/flow/build_stages.hpp"
#include "mdsforge/plan/make_design.hpp"

namespace mdsforge::flow {

/// Takes a layer to a verified folder.
class Builder : public BuildStages {
 public:
  /// Before any time is spent, this refuses whatever would stop a layer of that size from being verified and
  /// written.
  Builder(BuildParams params, int layer_bits, const Workers& workers, const Budget& budget,
          const Observer& observer);

  /// Optimises, emits, verifies, measures and writes. `least_depth` holds the layer to its least depth, and
  /// `search` and `layers` tell the reports how it was found, and what else was.
  [[nodiscard]] Built build(const Layer& layer, mdsforge::DesignParams plan, bool least_depth,
                            const std::string& search = "", std::vector<FrontLayer> layers = {}) const;

 private:
  [[nodiscard]] bool cost_is_asked() const;
  [[nodiscard]] bool measures(const DesignSpec& spec) const;

  bool leads_;  // Only the first MPI rank starts tools and writes files.
};

}  // namespace mdsforge::flow
