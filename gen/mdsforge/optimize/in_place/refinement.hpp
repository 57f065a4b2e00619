#pragma once

#include "mdsforge/base/random.hpp"
#include "mdsforge/optimize/in_place/program_front.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge::in_place {

/// Spends the meter on bringing a program within `aim` layers, and then on shortening it there. The program
/// and all that come of it are offered to `found`.
void refine(InPlaceProgram program, int aim, ProgramFront& found, Random& random, Meter& meter);

}  // namespace mdsforge::in_place
