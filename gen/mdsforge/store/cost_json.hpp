#pragma once

#include "mdsforge/store/json.hpp"

namespace mdsforge {

/// The members area_ge, cost, front and baselines of design.json.
Json json_of(const CostTable& cost, const DesignSpec& spec);

}  // namespace mdsforge
