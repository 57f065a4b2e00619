#pragma once

#include "mdsforge/flow/editable_design.hpp"
#include "mdsforge/flow/region_trials.hpp"

namespace mdsforge::flow {

/// The reason of a region whose gates were rebuilt as a part of another.
inline constexpr const char* kRebuiltOtherwise = "its gates were rebuilt with another region";

/// A version of a design that has been measured, and not yet checked.
struct ChosenVersion {
  Patches patches;
  EditableDesign::Version version;
};

/// Optimises the regions, measures the whole design with and without the new logic, and returns the best
/// version. That has no patches unless it is better than the original. The regions of `report` must be
/// described, and this fills in their prices and the figures of both designs.
ChosenVersion choose_version(const EditableDesign& design, const DesignRegions& whole,
                             const OptimizeParams& optimizer, const RegionGoal& goal,
                             const BuildStages& stages, ReplacementReport& report);

/// The design as the tools for area take it. An affine module keeps its registers.
VerilogModule measured_logic(const WholeDesign& design, const std::optional<ModuleFunction>& function);

}  // namespace mdsforge::flow
