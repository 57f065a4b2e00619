#pragma once

#include "mdsforge/optimize/factorisation.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge::in_place {

/// Adds layers of rows until the invertible core is triangular, in some order of its rows and columns.
void triangulate(Factorisation& parts);

/// Goes on from there with layers of columns, until the core is a permutation. Throws Unfinished if a meter
/// is given and runs out.
void eliminate_in_layers(Factorisation& parts, Meter* meter = nullptr);

}  // namespace mdsforge::in_place
