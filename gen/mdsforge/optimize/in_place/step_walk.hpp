#pragma once

#include "mdsforge/base/random.hpp"
#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge::in_place {

/// Anneals a program until `meter` is spent, and gives the shortest one seen.
InPlaceProgram anneal_steps(const InPlaceProgram& start, Random& random, Meter& meter);

/// Does the same among the programs of at most so many layers. The start need not be one, and then none may
/// be found.
std::optional<InPlaceProgram> anneal_within(const InPlaceProgram& start, int layers, Random& random,
                                            Meter& meter);

}  // namespace mdsforge::in_place
