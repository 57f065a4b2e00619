#pragma once

#include "mdsforge/store/json.hpp"

namespace mdsforge {

Json json_of(const ModuleCost& cost);
/// The members area_ge, cost, front and baselines of design.json.
Json json_of(const CostTable& cost, const DesignSpec& spec);

}  // namespace mdsforge
