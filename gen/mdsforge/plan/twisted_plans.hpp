#pragma once

#include "mdsforge/circuit/price.hpp"
#include "mdsforge/families/serial_plan.hpp"

namespace mdsforge {

/// The plan itself, or where it has twists, the cheapest way found to pay for them. A module that `loads` its
/// own register may hold the words in any form.
SerialPlan with_cheapest_twists(const SerialPlan& plan, bool loads, const Price& price);

}  // namespace mdsforge
